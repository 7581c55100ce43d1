// The hazard: a code's spectrum, a table or one ordinate.

import { callJson } from "../api.js";
import { actions, button, hint, pickFiles } from "../dom.js";
import { notify, reporting } from "../notice.js";
import { project, restructure, undoChoice } from "../store.js";
import { gravities, plain, seconds } from "../text/formats.js";
import { listOf, put } from "../text/json.js";
import { fields, folded, group } from "./controls.js";
import { editableTable } from "./table.js";

const MAX_POINTS = 5000;
const MAX_SHOWN = 500;

const value = (label, name, format, placeholder) => ({
  label,
  path: ["hazard", name],
  format,
  placeholder,
});
const choice = (label, name, values, fallback) => ({
  label,
  path: ["hazard", name],
  choices: values.map((each) => [each, String(each)]),
  fallback,
});
const corner = (name) => value(name.toUpperCase(), name, seconds, "the code's");

const AG = value("ag", "ag", gravities);
const GROUND = choice("Ground", "ground", [..."ABCDE"]);
const CORNER = value("End of plateau", "corner_period", seconds, "optional");
const OVERRIDES = [
  value("Soil factor S", "soil_factor", plain, "the code's"),
  ...["tb", "tc", "td"].map(corner),
];
const KINDS = new Map([
  ["ec8", ["Eurocode 8", [AG, GROUND, choice("Type", "spectrum_type", [1, 2], 1)], OVERRIDES]],
  [
    "ntc2018",
    [
      "NTC 2018",
      [
        AG,
        value("F0", "f0", plain),
        value("Tc*", "tc_star", seconds),
        GROUND,
        choice("Topography", "topography", ["T1", "T2", "T3", "T4"], "T1"),
      ],
      OVERRIDES,
    ],
  ],
  [
    "asce7",
    [
      "ASCE 7",
      [
        value("SDS", "sds", gravities),
        value("SD1", "sd1", gravities),
        value("TL", "tl", seconds, "optional"),
      ],
      ["t0", "ts"].map(corner),
    ],
  ],
  ["table", ["Table", [CORNER]]],
  ["ordinate", ["One ordinate", [value("Se at T1", "acceleration", gravities), CORNER]]],
]);

/** The hazard that is replaced is set aside, and comes back with its kind. */
function setKind(kind) {
  if (KINDS.has(project.hazard?.kind))
    put(project, ["view", "hazards", project.hazard.kind], project.hazard);
  put(project, ["hazard"], kind && (project.view.hazards?.[kind] ?? { kind }));
}

async function readSpectrum([file]) {
  const units = project.view.spectrumUnits;
  const path = `/v1/hazards?${new URLSearchParams(units && { units })}`;
  const { hazard, warnings } = await callJson(path, { method: "POST", body: file });
  const undo = undoChoice();
  restructure(() => (project.hazard = hazard));
  const words = [
    `Read ${hazard.periods.length} points from ${file.name}.`,
    ...warnings.map(({ message }) => message),
  ];
  notify(words.join(" "), { choices: [undo] });
}

function spectrumTable() {
  const lists = () =>
    ["periods", "accelerations"].map(
      (name) => (project.hazard[name] = listOf(project.hazard[name])),
    );
  const count = () => listOf(project.hazard.periods).length;
  const column = (label, name, format, names) => ({
    label,
    names,
    format,
    cell: (row) => ({ path: ["hazard", name, row] }),
  });
  return [
    count() > MAX_SHOWN
      ? hint(`${count()} points. Edit them in the whole request, under Analysis.`)
      : editableTable({
          name: "Spectrum",
          noun: "point",
          count,
          columns: [
            column("Period", "periods", seconds, ["t"]),
            column("Acceleration", "accelerations", gravities, ["sa", "se"]),
          ],
          most: MAX_POINTS,
          add: () => lists().forEach((list) => list.push(null)),
          remove: (row) => lists().forEach((list) => list.splice(row, 1)),
          hint: "At 5% damping. Paste both columns into the first point.",
        }),
    actions(
      button("Read a spectrum file…", () => pickFiles({}, reporting(readSpectrum)), {
        id: "read-spectrum",
      }),
    ),
  ];
}

export function hazardForm() {
  const kind = project.hazard?.kind;
  const [, main = [], overrides] = KINDS.get(kind) ?? [];
  const choices = [[undefined, "None"], ...[...KINDS].map(([name, [title]]) => [name, title])];
  const fileUnits = {
    label: "Units of a file",
    path: ["view", "spectrumUnits"],
    choices: [
      [undefined, "As it states"],
      ["g", "g"],
      ["m/s2", "m/s²"],
      ["cm/s2", "cm/s²"],
    ],
  };
  return group(
    ["hazard"],
    fields(
      { label: "Spectrum", path: ["hazard", "kind"], choices, set: setKind, rebuild: true },
      main,
      kind === "table" && fileUnits,
    ),
    overrides && folded("Override the code's parameters", fields(overrides)),
    kind === "table" && spectrumTable(),
  );
}
