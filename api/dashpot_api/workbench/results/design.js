// The five-step design, asked for again as the inputs change.

import { callJson } from "../api.js";
import { badge, byId, el, fill, hint, listing } from "../dom.js";
import { isSpatial } from "../forms/building.js";
import { showErrors } from "../forms/errors.js";
import { reporting } from "../notice.js";
import { requestOf } from "../project.js";
import { DESIGN } from "../routes.js";
import { project } from "../store.js";
import { layout } from "../storeys.js";
import { figure } from "../text/numbers.js";
import { draw } from "./drawing.js";
import { damperTable, download, keyFigures, openReport, warningList } from "./parts.js";

const PAUSE_MS = 250;
const RETRY_MS = 5000;

let asked; // the latest request, as text
let current; // its design, once that has come
let timer, controller;
let slowest = 0; // ms that the last answer took: a large building waits for a longer pause

function setState(text, tone) {
  badge(byId("design-state"), text, tone);
  byId("design").classList.toggle("stale", !current);
  byId("design").inert = !current;
  for (const id of ["design-report", "design-schedule"]) byId(id).disabled = !current;
}

function view(design) {
  const achieved = design.achieved_damping != null;
  const value = (name, unit) => (storey) => figure(storey[name], unit);
  return [
    keyFigures(
      ["Period", figure(design.period), "s"],
      ["Added damping", figure(design.added_damping, "%"), "%"],
      [
        achieved ? "Achieved" : "Estimated",
        figure(design.achieved_damping ?? design.estimated_damping, "%"),
        "%",
      ],
      ["Se at 5%", figure(design.spectral_acceleration, "g"), "g"],
      ["Reduction η", figure(design.reduction_factor)],
      ["ESA1 shear", figure(design.base_shear, "kN"), "kN"],
    ),
    warningList(design.warnings),
    el("h3", {}, "Dampers, each device, as predicted"),
    damperTable(design.dampers, ({ predicted }) => predicted, design.schedule),
    el("h3", {}, `Predicted response${isSpatial() ? ", at the mass centres" : ""}`),
    listing(
      "Predicted response",
      [
        ["Storey", "", (_, index) => index + 1],
        ["Drift", "%", value("drift_ratio", "%")],
        ["Velocity", "m/s", value("velocity")],
        ["ESA1", "kN", value("esa1_force", "kN")],
        ["ESA2", "kN", value("esa2_force", "kN")],
      ],
      design.storeys,
    ),
  ];
}

function refused(error) {
  const problems = byId("design-problems");
  // A request for another analysis may have no hazard or layout, and that is no mistake.
  const lacking = [!project.hazard && "hazard", !layout().length && "layout"].filter(Boolean);
  const errors = (error.errors ?? []).filter(({ pointer }) => !lacking.includes(pointer.slice(1)));
  showErrors(problems, DESIGN, errors);
  if (errors.length) return setState("Out of date: check the inputs", "bad");
  if (error.status === 422) {
    fill(byId("design"));
    fill(problems, hint(`Give a ${lacking.join(" and a ")} to see a design here.`));
    return setState("Waiting for inputs");
  }
  fill(problems, el("p", { class: "problems" }, error.message));
  if (error.passing) timer = setTimeout(() => updateDesign({ force: true }), RETRY_MS);
  return setState("Out of date", "bad");
}

async function ask(json) {
  const { signal } = (controller = new AbortController());
  const started = performance.now();
  const [design, error] = await callJson(DESIGN, { json, signal }).then(
    (found) => [found],
    (why) => [null, why],
  );
  if (signal.aborted) return;
  if (error) return refused(error);
  slowest = performance.now() - started;
  current = design;
  showErrors(byId("design-problems"), DESIGN);
  fill(byId("design"), view(design));
  draw(design);
  setState("Up to date", "good");
}

export function updateDesign({ force = false } = {}) {
  const body = requestOf(project, DESIGN);
  if (force || JSON.stringify(body) !== asked) {
    asked = JSON.stringify(body);
    current = undefined;
    controller?.abort();
    clearTimeout(timer);
    timer = setTimeout(() => ask(body), Math.min(Math.max(PAUSE_MS, slowest / 2), 1500));
    setState("Updating…");
  }
  draw(current);
}

export function setUpDesign() {
  const body = () => requestOf(project, DESIGN);
  byId("design-report").onclick = reporting(() => openReport({ route: DESIGN, body: body() }));
  byId("design-schedule").onclick = reporting(() =>
    download("design-schedule.csv", DESIGN, { json: body(), headers: { Accept: "text/csv" } }),
  );
}
