// The building's own fields, and the table of storeys.

import { project } from "../store.js";
import { MAX_STOREYS, addStorey, frames, removeStorey, storeys } from "../storeys.js";
import * as formats from "../text/formats.js";
import { isObject, put } from "../text/json.js";
import { fields, group, optionalPart } from "./controls.js";
import { editableTable } from "./table.js";

const MODE = ["building", "fundamental_mode"];
const LOADS = { weight: formats.kilonewtons, mass: formats.tonnes };
// The unit of a pasted column whose heading gives none.
const IMPLIED = new Map(Object.entries({ weight: "kN", w: "kN", wt: "kN", mass: "t" }));
const UNIT_OF = { mass: /[\d ](kg|t|tonne|Mg|lbm|slug)$/, weight: /[\d ](\w*N|kgf|tf|lbf|kips?)$/ };

const pathOf = (row, ...rest) => ["building", "storeys", row, ...rest];

const loadOf = (storey) => Object.keys(LOADS).find((name) => storey?.[name] != null);

const chosenLoad = () => project.view.load ?? loadOf(storeys()[0]) ?? "weight";

/** Whether frames stand on more than one line, or the storeys are ready for that. */
export function isSpatial() {
  const lines = frames().map(
    (frame) => `${frame?.direction ?? "x"} ${formats.inMetres(frame?.position ?? 0)}`,
  );
  return (
    new Set(lines).size > 1 ||
    storeys().some((storey) => storey?.mass_centre || storey?.radius_of_gyration)
  );
}

/** One column for weight and mass. A value's unit says which it is. */
function loadColumn() {
  const load = chosenLoad();
  return {
    label: load === "mass" ? "Mass" : "Weight",
    names: [...IMPLIED.keys()],
    impliedUnits: IMPLIED,
    format: LOADS[load],
    cell(row) {
      const held = () => loadOf(storeys()[row]) ?? load;
      return {
        path: pathOf(row, "load"),
        where: () => (loadOf(storeys()[row]) ? pathOf(row, held()) : pathOf(row)),
        get() {
          const value = storeys()[row]?.[held()];
          const bare = held() !== load && typeof value === "number";
          return bare ? `${LOADS[held()].show(value)} ${LOADS[held()].unit}` : value;
        },
        set(value) {
          const named = Object.keys(LOADS).find((name) => UNIT_OF[name].test(value)) ?? load;
          for (const name of Object.keys(LOADS))
            put(project, pathOf(row, name), name === named ? value : undefined);
        },
      };
    },
  };
}

function columns() {
  const centre = (axis, index) => ({
    label: `Mass centre ${axis}`,
    names: [axis, `${axis}cm`],
    format: formats.metres,
    cell: (row) => optionalPart(pathOf(row, "mass_centre", index)),
  });
  const length = (label, name, names) => ({
    label,
    names,
    format: formats.metres,
    cell: (row) => ({ path: pathOf(row, name) }),
  });
  const shape = {
    label: "Mode shape",
    names: ["shape", "phi", "φ"],
    format: formats.plain,
    placeholder: "straight line",
    cell: (row) => optionalPart([...MODE, "shape", row]),
  };
  return [
    length("Height", "height", ["h", "ht"]),
    loadColumn(),
    ...(isSpatial()
      ? [
          centre("x", 0),
          centre("y", 1),
          length("Radius of gyration", "radius_of_gyration", ["radius"]),
        ]
      : []),
    ...(project.building?.fundamental_mode ? [shape] : []),
  ];
}

export function buildingForm() {
  const { damping, fundamental_mode: mode } = project.building ?? {};
  const givenMode = {
    id: "given-mode",
    label: "First mode from my own model",
    get: () => Boolean(mode),
    set(given) {
      put(project, MODE, given ? (project.view.mode ?? {}) : undefined);
      project.view.mode = mode;
    },
    rebuild: true,
  };
  return group(
    ["building"],
    fields(
      { label: "Name", path: ["building", "name"], format: formats.text, wide: true },
      {
        label: isObject(damping) ? "Rayleigh damping" : "Inherent damping",
        path: ["building", "damping", ...(isObject(damping) ? ["ratio"] : [])],
        format: formats.percent,
        placeholder: "5",
      },
      {
        label: "Enter floors by",
        path: ["view", "load"],
        get: chosenLoad,
        choices: [
          ["weight", "Weight"],
          ["mass", "Mass"],
        ],
        rebuild: true,
      },
    ),
    fields(
      { label: "P-delta", path: ["building", "p_delta"] },
      givenMode,
      mode && { label: "First period", path: [...MODE, "period"], format: formats.seconds },
    ),
    group(
      ["building", "storeys"],
      editableTable({
        name: "Storeys",
        noun: "storey",
        numbered: true,
        count: () => storeys().length,
        columns: columns(),
        most: MAX_STOREYS,
        add: addStorey,
        remove: removeStorey,
        hint: "Storey 1 is the lowest. Paste from a spreadsheet, or type any unit, as in 14 ft.",
      }),
    ),
  );
}
