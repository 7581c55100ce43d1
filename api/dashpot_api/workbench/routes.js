// The routes that take a request, as the service's own OpenAPI document describes them.

import { callJson } from "./api.js";

export const DESIGN = "/v1/designs/five-step";
export const VERIFICATION = "/v1/verifications";
export const SWEEP = "/v1/sweeps";
export const OPTIMISATION = "/v1/optimisations";
export const CALIBRATION = "/v1/calibrations";
export const MAIN_ROUTES = [VERIFICATION, SWEEP, OPTIMISATION, DESIGN];

/** By path: {fields, required, queued}. */
export const routes = new Map();

export async function loadRoutes() {
  const { paths, components } = await callJson("/openapi.json");
  for (const [path, { post }] of Object.entries(paths)) {
    const given = post?.requestBody?.content["application/json"]?.schema;
    const schema = given?.$ref ? components.schemas[given.$ref.split("/").at(-1)] : given;
    if (!schema?.properties) continue;
    const fields = Object.keys(schema.properties);
    routes.set(path, { fields, required: schema.required ?? [], queued: "202" in post.responses });
  }
}

export const takes = (route, field) => routes.get(route).fields.includes(field);

export const routeOfKind = (kind) => `/v1/${kind.replaceAll("_", "-")}s`;

export const kindOfRoute = (route) => route.slice("/v1/".length, -1).replaceAll("-", "_");

export function titleOf(route) {
  const name = route.split("/").at(-1);
  const words = routes.get(route)?.queued ? name.slice(0, -1) : name;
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
