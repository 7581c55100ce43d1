// A job's result in brief. The report has the rest.

import { el, hint, listing } from "../dom.js";
import { GRAVITY } from "../text/formats.js";
import { figure } from "../text/numbers.js";
import { damperTable, keyFigures, warningList } from "./parts.js";

const OUTCOMES = {
  optimised: "Optimised, and proved on these records",
  bare_passes: "No dampers are needed",
  infeasible: "No design meets the limits",
  unproven: "The best design failed its proof",
};

const headline = (text, passed) =>
  el("p", { class: `verdict ${passed === undefined ? "" : passed ? "good" : "bad"}` }, text);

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

function response({ governing, damped, bare, dampers, bounds }) {
  const cases = [
    ["With dampers", damped?.[governing]],
    ["Bare", bare?.[governing]],
  ].filter(([, peaks]) => peaks);
  const greatest =
    (name, scale) =>
    ([, peaks]) => {
      const all = [peaks, ...peaks.frames].flatMap(({ storeys }) => storeys);
      return figure(
        all.reduce((most, storey) => Math.max(most, storey[name]), 0),
        scale,
      );
    };
  const columns = [
    ["Building", "", ([name]) => name],
    ["Drift", "%", greatest("drift_ratio", 0.01)],
    ["Acceleration", "g", greatest("acceleration", GRAVITY)],
    ["Base shear", "kN", ([, peaks]) => figure(peaks.base_shear, 1e3)],
  ];
  const basis = governing === "mean" ? "the suite's mean" : "the worst record";
  return [
    cases.length > 0 && [
      el("h3", {}, `Peaks, by ${basis}${bounds ? ", at nominal properties" : ""}`),
      listing("Peaks", columns, cases),
    ],
    dampers?.length > 0 && [
      el("h3", {}, "Dampers, each device"),
      damperTable(dampers, (_, index) => damped?.[governing]?.dampers[index]),
    ],
  ];
}

function verification(result) {
  const limited = result.checks.some(({ limit }) => limit != null);
  const failed = result.checks.filter(({ passed }) => !passed).length;
  return [
    !result.passed
      ? headline(`Fails ${failed} of ${result.checks.length} checks`, false)
      : limited
        ? headline("Passes every check", true)
        : headline("Every run completed. No limit was given to check."),
    checkList(result.checks),
    response(result),
  ];
}

const optimisation = (result) => [
  headline(OUTCOMES[result.verdict] ?? result.verdict, result.passed),
  el("p", {}, result.message),
  result.saving != null &&
    keyFigures(["Saving on uniform dampers", figure(result.saving, 0.01), "%"]),
  result.verification && [checkList(result.verification.checks), response(result.verification)],
];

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
  return curves.length > 0 && listing("Optimum of each curve", columns, curves);
}

function other(result) {
  const passed = result.passed ?? result.verification?.passed;
  return [
    typeof passed === "boolean" &&
      headline(passed ? "Passes every check" : "Fails a check", passed),
    result.message && el("p", {}, result.message),
    hint("The report has the results."),
  ];
}

const VIEWS = { verification, optimisation, sweep };

export const verdict = (kind, result) => [
  (VIEWS[kind] ?? other)(result),
  warningList(result.warnings ?? [], { open: true }),
];
