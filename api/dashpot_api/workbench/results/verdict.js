// A job's result in brief. The report has the rest.

import { el, hint, listing } from "../dom.js";
import { GRAVITY } from "../text/formats.js";
import { counted, figure } from "../text/numbers.js";
import { damperTable, keyFigures, warningList } from "./parts.js";

const OUTCOMES = {
  optimised: "Optimised, and proved on these records",
  bare_passes: "No dampers are needed",
  infeasible: "No design meets the limits",
  unproven: "The best design failed its proof",
};

const headline = (text, tone = "") => el("p", { class: `verdict ${tone}` }, text);

const checkList = (checks) =>
  el(
    "ul",
    { class: "checks" },
    checks.map(({ passed, message }) =>
      el(
        "li",
        {},
        el("span", { class: `badge ${passed ? "good" : "bad"}` }, passed ? "Pass" : "Fail"),
        message,
      ),
    ),
  );

function shaking({ suite }) {
  const scales = suite.records.map(({ scale }) => Math.abs(scale));
  const ends = new Set([Math.min(...scales), Math.max(...scales)].map((scale) => figure(scale)));
  return hint(`${counted(scales.length, "record")}, scaled by ${[...ends].join(" to ")}.`);
}

function response(result, schedule) {
  const { governing, damped, bare, dampers, bounds } = result;
  // A case with a run that did not complete has no peaks, and keeps its row to say so.
  const cases = [
    ["With dampers", damped],
    ["Bare", bare],
  ]
    .filter(([, runs]) => runs)
    .map(([name, { [governing]: peaks }]) => [peaks ? name : `${name}: a run failed`, peaks]);
  const greatest =
    (name, scale) =>
    ([, peaks]) => {
      if (!peaks) return "–";
      const all = [peaks, ...peaks.frames].flatMap(({ storeys }) => storeys);
      return figure(
        all.reduce((most, storey) => Math.max(most, storey[name]), 0),
        scale,
      );
    };
  const columns = [
    ["Building", "", ([name]) => name],
    ["Greatest drift", "%", greatest("drift_ratio", 0.01)],
    ["Greatest acceleration", "g", greatest("acceleration", GRAVITY)],
    ["Base shear", "kN", ([, peaks]) => figure(peaks?.base_shear, 1e3)],
  ];
  const basis = governing === "mean" ? "the suite's mean" : "the worst record";
  return [
    cases.length > 0 && [
      el("h3", {}, `Peaks, by ${basis}${bounds ? ", at nominal properties" : ""}`),
      listing("Peaks", columns, cases),
      shaking(result),
    ],
    dampers?.length > 0 && [
      el("h3", {}, "Dampers, each device"),
      damperTable(dampers, (_, index) => damped?.[governing]?.dampers[index], schedule),
    ],
  ];
}

function verification(result) {
  const limited = result.checks.some(({ name }) => !/_runs$|^engine_disagreement$/.test(name));
  const failed = result.checks.filter(({ passed }) => !passed).length;
  return [
    !result.passed
      ? headline(`Fails ${failed} of ${result.checks.length} checks`, "bad")
      : limited
        ? headline("Passes every check", "good")
        : headline("Not proven: every run completed, but no limit was set on the response"),
    checkList(result.checks),
    response(result, result.schedule),
  ];
}

function optimisation(result) {
  const { verification: proof, passed } = result;
  const fresh = proof?.fresh_suite;
  return [
    passed && fresh?.passed === false
      ? headline("Meets the limits on the search's records, but fails on a fresh suite", "warn")
      : headline(OUTCOMES[result.verdict] ?? result.verdict, passed ? "good" : "bad"),
    el("p", {}, result.message),
    result.saving != null &&
      keyFigures(["Saving on uniform dampers", figure(result.saving, 0.01), "%"]),
    proof && [el("h3", {}, "On the search's records"), checkList(proof.checks)],
    fresh && [el("h3", {}, "On a fresh suite"), checkList(fresh.checks)],
    proof && response(proof, result.schedule),
  ];
}

function calibration({ outcome, verified_reduction: real, verification: proof }) {
  if (outcome === "run_failed") return headline("Not calibrated: a run did not complete", "bad");
  if (outcome !== "met") return headline("The target is out of reach", "bad");
  return [
    el("p", {}, "The linear dampers meet the target in the elastic building."),
    real != null && keyFigures(["Removed in the real building", figure(real, 0.01), "%"]),
    proof && verification(proof),
  ];
}

function sweep({ curves }) {
  const remark = ({ optimum }) =>
    optimum.overdamped ? "overdamped" : optimum.at_range_end ? "at the range's end" : "a peak";
  const columns = [
    ["Curve", "", (_, index) => index + 1],
    ["Greatest damping", "%", ({ optimum }) => figure(optimum.damping_ratio, 0.01)],
    ["at C", "kN·s/m", ({ optimum }) => figure(optimum.coefficient, 1e3)],
    ["Nominal", "%", ({ optimum }) => figure(optimum.nominal_damping, 0.01)],
    ["It is", "", remark],
  ];
  return (
    curves.length > 0 && [
      listing("Optimum of each curve", columns, curves),
      hint("The damping includes the building's own. A device has C times its share."),
    ]
  );
}

const other = () => hint("The job has ended. Its report says whether anything failed.");

const VIEWS = { verification, optimisation, calibration, sweep };

export const verdict = (kind, result) => [
  (VIEWS[kind] ?? other)(result),
  warningList(result.warnings ?? [], { open: true }),
];
