// A job's result in brief. The report has the rest.

import { el, hint, listing } from "../dom.js";
import { counted, figure } from "../text/numbers.js";
import { conclusionOf, otherWarnings } from "./conclusion.js";
import { damperTable, keyFigures, warningList } from "./parts.js";

function checkList({ checks, damped }) {
  // A collapse without the dampers fails no design.
  const badge = ({ name, passed }) =>
    passed ? ["good", "Pass"] : damped && name === "bare_runs" ? ["", "Note"] : ["bad", "Fail"];
  const item = (check) => {
    const [tone, word] = badge(check);
    return el("li", {}, el("span", { class: `badge ${tone}` }, word), check.message);
  };
  return el("ul", { class: "checks" }, checks.map(item));
}

function shaking({ suite }, basis) {
  const scales = suite.records.map(({ scale }) => Math.abs(scale));
  const ends = new Set([Math.min(...scales), Math.max(...scales)].map((scale) => figure(scale)));
  const records = `${counted(scales.length, "record")}, scaled by ${[...ends].join(" to ")}`;
  return hint(`${records}. Limits are checked on ${basis}.`);
}

function response(result, schedule) {
  const { governing, damped, bare, dampers, bounds } = result;
  // A case with a run that did not complete has no peaks, and keeps its row to say so.
  const rows = (name, { mean, max, runs }) => {
    if (!mean) return [[`${name}: a run failed`]];
    const worst = [runs.length > 1 ? `${name}, worst run` : name, max];
    return runs.length > 1 ? [[`${name}, mean`, mean], worst] : [worst];
  };
  const cases = [
    ...(damped ? rows("With dampers", damped) : []),
    ...(bare ? rows("Bare", bare) : []),
  ];
  const greatest =
    (name, unit) =>
    ([, peaks]) => {
      if (!peaks) return "–";
      const all = [peaks, ...peaks.frames].flatMap(({ storeys }) => storeys);
      return figure(
        all.reduce((most, storey) => Math.max(most, storey[name]), 0),
        unit,
      );
    };
  const columns = [
    ["Building", "", ([name]) => name],
    ["Greatest drift", "%", greatest("drift_ratio", "%")],
    ["Greatest acceleration", "g", greatest("acceleration", "g")],
    ["Base shear", "kN", ([, peaks]) => figure(peaks?.base_shear, "kN")],
  ];
  const basis = governing === "mean" ? "the suite's mean" : "the worst record";
  return [
    cases.length > 0 && [
      el("h3", {}, `Peaks${bounds ? ", at nominal properties" : ""}`),
      listing("Peaks", columns, cases),
      shaking(result, basis),
    ],
    dampers?.length > 0 && [
      el("h3", {}, "Dampers, each device"),
      damperTable(dampers, (_, index) => damped?.[governing]?.dampers[index], schedule),
    ],
  ];
}

const verification = (result) => [checkList(result), response(result, result.schedule)];

function optimisation(result) {
  const { verification: proof } = result;
  const fresh = proof?.fresh_suite;
  return [
    result.saving != null &&
      keyFigures(["Saving on uniform dampers", figure(result.saving, "%"), "%"]),
    proof && [el("h3", {}, "On the search's records"), checkList(proof)],
    fresh && [el("h3", {}, "On independent records"), checkList(fresh)],
    proof && response(proof, result.schedule),
  ];
}

const calibration = ({ verified_reduction: real, verification: proof }) => [
  real != null && keyFigures(["Removed in the real building", figure(real, "%"), "%"]),
  proof && verification(proof),
];

function sweep({ curves }) {
  const remark = ({ optimum }) =>
    optimum.overdamped ? "overdamped" : optimum.at_range_end ? "at the range's end" : "a peak";
  const columns = [
    ["Curve", "", (_, index) => index + 1],
    ["Greatest damping", "%", ({ optimum }) => figure(optimum.damping_ratio, "%")],
    ["at C", "kN·s/m", ({ optimum }) => figure(optimum.coefficient, "kN·s/m")],
    ["Nominal", "%", ({ optimum }) => figure(optimum.nominal_damping, "%")],
    ["It is", "", remark],
  ];
  return (
    curves.length > 0 && [
      listing("Optimum of each curve", columns, curves),
      hint("The damping includes the building's own. A device has C times its share."),
    ]
  );
}

const VIEWS = { verification, optimisation, calibration, sweep };

export const verdict = (kind, result) => [
  conclusionOf(result),
  VIEWS[kind]?.(result),
  warningList(otherWarnings(result), { open: true }),
];
