// The routes that take a request, as the service's own OpenAPI document describes them.

import { callJson } from "./api.js";

export const DESIGN = "/v1/designs/five-step";
export const VERIFICATION = "/v1/verifications";
export const SWEEP = "/v1/sweeps";
export const OPTIMISATION = "/v1/optimisations";
export const CALIBRATION = "/v1/calibrations";
export const MAIN_ROUTES = [VERIFICATION, SWEEP, OPTIMISATION, DESIGN];

/** By path: {kind, fields, required, queued}. A kind is spelt as a job spells it. */
export const routes = new Map();

export async function loadRoutes() {
  const { paths, components } = await callJson("/openapi.json");
  for (const [path, { post }] of Object.entries(paths)) {
    const given = post?.requestBody?.content["application/json"]?.schema;
    const schema = given?.$ref ? components.schemas[given.$ref.split("/").at(-1)] : given;
    if (!schema?.properties || !post["x-kind"]) continue;
    const fields = Object.keys(schema.properties);
    const [kind, queued] = [post["x-kind"].replaceAll("-", "_"), "202" in post.responses];
    routes.set(path, { kind, fields, required: schema.required ?? [], queued });
  }
}

export const takes = (route, field) => routes.get(route).fields.includes(field);

/** A stored job may be of a kind that the service no longer takes. */
export const routeOfKind = (kind) =>
  [...routes.keys()].find((route) => kindOfRoute(route) === kind) ?? kind;

export const kindOfRoute = (route) => routes.get(route).kind;

export function titleOf(route) {
  const name = routes.get(route)?.queued ? kindOfRoute(route) : route.split("/").at(-1);
  const words = name.replaceAll("_", "-");
  if (route === DESIGN) return "Five-step design";
  return words[0].toUpperCase() + words.slice(1).replace(/(?<!snap)-/g, " ");
}

/** A request does not name its route. These fit its fields best, the likeliest first. */
export function routesFitting(body) {
  const names = Object.keys(body);
  const likely = [...(body.design?.target?.response ? [CALIBRATION] : []), ...MAIN_ROUTES];
  const ranked = [...new Set([...likely, ...routes.keys()])].map((route) => {
    const { fields, required } = routes.get(route);
    const unknown = names.filter((name) => !fields.includes(name)).length;
    const missing = required.filter((name) => !names.includes(name)).length;
    const sized = route !== SWEEP || "coefficients" in body || "nominal_damping" in body;
    return { route, unknown, misfit: 2 * unknown + missing + (sized ? 0 : 1) };
  });
  const least = Math.min(...ranked.map(({ misfit }) => misfit));
  const best = ranked.filter(({ misfit, unknown }) => misfit === least && unknown < names.length);
  return best.map(({ route }) => route);
}
