// Where dampers may go, and what the design is to reach.

import { project } from "../store.js";
import { frames, layout } from "../storeys.js";
import * as formats from "../text/formats.js";
import { put } from "../text/json.js";
import { isSpatial } from "./building.js";
import { fields, folded, group } from "./controls.js";
import { editableTable } from "./table.js";

const MAX_POSITIONS = 1500;
const TARGETS = [
  ["added_damping", "Added damping"],
  ["reduction", "Base shear removed"],
];
const DISTRIBUTIONS = [
  "uniform",
  "mass",
  "stiffness",
  "shear",
  "drift",
  "energy",
  "efficient_storeys",
];

export const directionField = (path) =>
  isSpatial() && {
    label: "Direction",
    path,
    choices: [
      [undefined, "Default"],
      ["x", "x"],
      ["y", "y"],
    ],
  };

function columns() {
  const column = (label, name, more) => ({
    label,
    cell: (row) => ({ path: ["design", "layout", row, name] }),
    ...more,
  });
  const named = frames().length > 1 || layout().some((entry) => entry?.frame != null);
  return [
    ...(named ? [column("Frame", "frame", { format: formats.text })] : []),
    column("Storeys", "storeys", {
      names: ["storey"],
      format: formats.storeyNumbers,
      placeholder: "all",
    }),
    column("Bay", "bay", { format: formats.plain }),
    column("or angle", "angle_deg", { names: ["angle"], format: formats.degrees }),
    column("Count", "count", { format: formats.plain, placeholder: "1" }),
    column("Share", "share", { format: formats.oneOrList(formats.plain), placeholder: "1" }),
    column("Placement", "placement", {
      choices: [
        ["inter_storey", "Between storeys"],
        ["fixed_point", "To a fixed point"],
      ],
      fallback: "inter_storey",
    }),
    column("Brace", "stiffness", {
      format: formats.stiffness,
      placeholder: "by design",
      size: "medium",
    }),
  ];
}

function addPosition() {
  const frame = frames().length > 1 ? { frame: frames()[0].name } : {};
  put(project, ["design", "layout"], [...layout(), frame]);
}

export function dampersForm() {
  const [target, title] = TARGETS[project.design.target?.reduction === undefined ? 0 : 1];
  const value = (label, name, placeholder, format = formats.plain) => ({
    label,
    path: ["design", name],
    format,
    placeholder,
  });
  const targetPath = ["design", "target", target];
  return group(
    ["design"],
    group(
      ["design", "layout"],
      editableTable({
        name: "Layout",
        noun: "position",
        count: () => layout().length,
        columns: columns(),
        most: MAX_POSITIONS,
        add: addPosition,
        remove: (row) => layout().splice(row, 1),
        hint: "Storeys such as 1-5, 8. With no bay or angle, a damper is horizontal.",
      }),
    ),
    fields(
      {
        id: "target",
        label: "Target",
        choices: TARGETS,
        get: () => target,
        set: (name) =>
          (project.design.target = { [name]: project.design.target?.[target] ?? null }),
        rebuild: true,
      },
      {
        label: title,
        path: targetPath,
        format: formats.percent,
        set: (given) => put(project, targetPath, given ?? null),
      },
      {
        label: "Sizing",
        path: ["design", "sizing_method"],
        choices: [
          ["paper", "Closed form"],
          ["complex_modes", "Complex modes"],
        ],
        fallback: "paper",
      },
      value("Exponent α", "exponent", "1"),
      {
        label: "Distribution",
        path: ["design", "distribution"],
        choices: [
          [undefined, "By the shares"],
          ...DISTRIBUTIONS.map((name) => [name, name.replace("_", " ")]),
        ],
      },
      directionField(["design", "direction"]),
    ),
    folded(
      "Factors of the method",
      fields(
        value("Behaviour factor q", "behaviour_factor", "1"),
        value("Coupling ψ", "coupling", "1"),
        value("Mass factor λ", "mass_factor", "by period"),
        value("Higher modes M", "velocity_factor", "1", formats.oneOrList(formats.plain)),
        value("Inelastic factor r", "inelastic_factor", "1", formats.oneOrList(formats.plain)),
        {
          label: "Working velocity",
          path: ["design", "working_velocity"],
          choices: [
            ["storey", "Each storey's"],
            ["average", "Average"],
          ],
          fallback: "storey",
        },
      ),
    ),
  );
}
