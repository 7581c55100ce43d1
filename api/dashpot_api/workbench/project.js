// A project holds what several requests share, so that one building serves every analysis.
//
//   building, hazard, motions, limits, schedule, metadata   as in any request
//   design      a five-step body, less building and hazard
//   own[route]  every other field of that route's request, whether or not the page shows it
//   omit[route] fields that the project holds and that request leaves out
//   route       the analysis that is chosen
//   view        choices that are in no request

import { CALIBRATION, DESIGN, SWEEP, VERIFICATION, routes, takes } from "./routes.js";
import { at, copy, isObject, put } from "./text/json.js";

const SHARED = ["building", "hazard", "motions", "limits", "schedule", "metadata", "design"];

/** Where the project keeps the field at a path of a route's request. */
export function placeOf(route, path) {
  const [name, next] = path;
  if (!takes(route, name)) return ["own", route, ...path];
  // A calibration's target is measured in time histories, and is not the five-step design's.
  if (route === CALIBRATION && name === "design" && next === "target")
    return ["own", route, ...path];
  if (SHARED.includes(name)) return path;
  const ofDesign = route === DESIGN || name === "layout" || name === "exponent";
  return ofDesign ? ["design", ...path] : ["own", route, ...path];
}

export function requestOf(project, route) {
  const own = project.own[route] ?? {};
  const held = routes.get(route).fields.map((name) => [name, at(project, placeOf(route, [name]))]);
  const body = { ...Object.fromEntries(held.filter(([, value]) => value !== undefined)), ...own };
  if (route === CALIBRATION) body.design = { ...project.design, target: own.design?.target };
  for (const name of project.omit[route] ?? []) delete body[name];
  return copy(body);
}

/** Make `body` the project's request for a route. What that route does not take stays. */
export function absorb(project, route, body) {
  const { design } = project;
  const names = new Set([...routes.get(route).fields, ...Object.keys(body)]);
  const omit = [];
  if (route === VERIFICATION && !body.design) omit.push("design");
  if (route === SWEEP && !("layout" in body)) omit.push("layout");
  project.omit[route] = omit;
  project.own[route] = {};
  for (const name of names) {
    if (!omit.includes(name)) put(project, placeOf(route, [name]), copy(body[name]));
  }
  if (!isObject(project.design)) project.design = design ?? {};
  if (route === CALIBRATION) {
    project.own[route].design = { target: project.design.target };
    project.design.target = design?.target;
  }
}

/** A new project from a request that is for the first of `fitting`, or else for another of them. */
export function projectOf(body, fitting) {
  const [route] = fitting;
  const project = { route, own: {}, omit: {}, design: {}, view: { frame: 0 } };
  for (const each of fitting.toReversed()) absorb(project, each, body);
  // Starting values for the other analyses. None of them enters the request that was opened.
  if (route === CALIBRATION) delete project.design.target;
  if (route !== DESIGN && !(route === VERIFICATION && body.design)) {
    project.design.target ??= { added_damping: "20 %" };
  }
  if (!takes(route, "motions")) project.motions = { generate: { count: 7, seed: 1 } };
  project.own[SWEEP] ??= { nominal_damping: { from: "2 %", to: "100 %", steps: 50 } };
  return project;
}
