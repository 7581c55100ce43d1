// What the design and the jobs' results have in common.

import { call } from "../api.js";
import { byId, el, hint, listing, saveFile } from "../dom.js";
import { notify } from "../notice.js";
import { keep } from "../storage.js";
import { counted, demand, figure } from "../text/numbers.js";

/** Each item is [label, text, unit]. */
export const keyFigures = (...items) =>
  el(
    "dl",
    { class: "figures" },
    items
      .filter(Boolean)
      .map(([label, text, unit]) =>
        el(
          "div",
          {},
          el("dt", {}, label),
          el("dd", {}, text, unit && el("span", { class: "unit" }, ` ${unit}`)),
        ),
      ),
  );

/** Each is cut to one line until it is clicked, unless all are `open`. */
export const warningList = (warnings, { open = false } = {}) =>
  warnings.length > 0 &&
  el(
    "div",
    { class: "note warnings" },
    el("strong", {}, counted(warnings.length, "warning")),
    warnings.map(({ message }) => el("details", { open }, el("summary", {}, message))),
  );

/** `peaksOf(damper, index)` gives one device's force and stroke, and a schedule their design values. */
export function damperTable(dampers, peaksOf, schedule) {
  const differ = (name) => new Set(dampers.map((damper) => damper[name])).size > 1;
  const power = differ("exponent") ? "α" : dampers[0].exponent;
  const unitOfC = power === 1 ? "kN·s/m" : ["kN·(s/m)", el("sup", {}, power)];
  const peak = (name, unit) => (damper, index) => figure(peaksOf(damper, index)?.[name], unit);
  const sizes = new Map(
    schedule?.sizes.flatMap((size) => size.places.map(({ damper }) => [damper, size])),
  );
  const designed = (name, unit) => (_, index) => demand(sizes.get(index)?.[name], unit);
  const table = listing(
    "Dampers, each device",
    [
      differ("frame") && ["Frame", "", ({ frame }) => frame],
      ["Storey", "", ({ storey }) => storey],
      differ("bay") && ["Bay", "", ({ bay }) => bay],
      ["Count", "", ({ count }) => count],
      differ("exponent") && ["α", "", (damper) => damper.exponent],
      ["C", unitOfC, ({ coefficient }) => figure(coefficient, "kN")],
      ["Peak force", "kN", peak("force", "kN")],
      schedule && ["Design force", "kN", designed("force", "kN")],
      ["Peak stroke", "±mm", peak("stroke", "mm")],
      schedule && ["Design stroke", "±mm", designed("stroke", "mm")],
    ],
    dampers,
    "numbers tight",
  );
  return [
    table,
    schedule &&
      hint("Peaks are at nominal C. Design values add bounds and factors."),
    schedule?.passed === false &&
      el("p", { class: "problems" }, "Do not order these: the design failed its checks."),
  ];
}

/** Of {job}, or of {route, body} for a route that answers at once. */
export function openReport({ job, ...asked }) {
  if (!job && !keep("report", asked))
    throw new Error("The browser has no room to pass this request on.");
  const query = new URLSearchParams({ ...(job && { job }), units: byId("report-units").value });
  if (!window.open(`/workbench/report.html?${query}`)) {
    notify("The browser blocked the report's tab. Allow pop-ups for this page.", { tone: "bad" });
  }
}

export const download = async (name, path, options) =>
  saveFile(name, await (await call(path, options)).blob());
