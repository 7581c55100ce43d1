// The choice of analysis, with its own options and limits.

import { el, hint } from "../dom.js";
import {
  CALIBRATION,
  DESIGN,
  MAIN_ROUTES,
  OPTIMISATION,
  SWEEP,
  VERIFICATION,
  routes,
  takes,
  titleOf,
} from "../routes.js";
import { project } from "../store.js";
import * as formats from "../text/formats.js";
import { isObject, listOf } from "../text/json.js";
import { counted } from "../text/numbers.js";
import { fields, group, optionalPart } from "./controls.js";
import { directionField } from "./dampers.js";
import { motionsForm } from "./motions.js";

const ABOUT = {
  [VERIFICATION]:
    "Nonlinear time histories with the dampers and without, checked against your limits.",
  [SWEEP]:
    "The damping that the building gains as its linear dampers grow, and the size that gives most.",
  [OPTIMISATION]:
    "The least dampers, in the layout above, that keep the building inside its limits.",
  [CALIBRATION]:
    "Scales the design until time histories meet a target of its own: see the whole request, below.",
  [DESIGN]: "The closed-form design alone.",
};
const LIMITS = [
  ["Drift ratio", "drift_ratio", formats.percent],
  ["Residual drift", "residual_drift_ratio", formats.percent],
  ["Acceleration", "acceleration", formats.gravities],
  ["Damper force", "damper_force", formats.kilonewtons],
  ["Damper stroke", "damper_stroke", formats.millimetres],
];
const ENGINES = [
  ["opensees", "OpenSees"],
  ["native", "Native"],
];

const own = () => project.own[project.route] ?? {};

const option = (label, name, more) => ({ label, path: ["own", project.route, name], ...more });

/** A choice among fields that exclude each other. Each of `sources` is [field, text]. */
function source(label, sources) {
  const omitted = project.omit[project.route] ?? [];
  const names = sources.map(([name]) => name);
  return {
    id: "dampers-from",
    label,
    choices: sources,
    get: () => names.find((name) => !omitted.includes(name)),
    set: (chosen) => (project.omit[project.route] = names.filter((name) => name !== chosen)),
    rebuild: true,
  };
}

const verification = () => [
  source("Dampers", [
    ["design", "The five-step design"],
    ...(own().dampers
      ? [["dampers", `The request's ${counted(listOf(own().dampers).length, "damper")}`]]
      : []),
    ["none", "None"],
  ]),
  option("Engine", "engine", { choices: [...ENGINES, ["both", "Both"]], fallback: "opensees" }),
  option("Also without dampers", "bare", { fallback: true }),
  option("Also at the devices' bounds", "bounds"),
];

const optimisation = () => [
  option("Objective", "objective", {
    choices: [
      ["total_force", "Total force"],
      ["total_coefficient", "Total coefficient"],
    ],
    fallback: "total_force",
  }),
  option("Maximum number of sizes", "max_sizes", { format: formats.plain, placeholder: "any" }),
  option("Engine of the verification", "engine", { choices: ENGINES, fallback: "opensees" }),
  option("Also at the devices' bounds", "bounds"),
];

function sweep() {
  const series = own().coefficients ? "coefficients" : "nominal_damping";
  const [title, format] = own().coefficients
    ? ["C", formats.quantity("kN·s/m", "kN s/m")]
    : ["Nominal ξ", formats.percent];
  const part = (label, name, how) => ({ label, path: ["own", SWEEP, series, name], format: how });
  const sizes = own()[series] ?? {};
  return [
    source("Dampers", [
      ["layout", "The layout above"],
      ...(own().layouts
        ? [["layouts", `The request's ${counted(listOf(own().layouts).length, "layout")}`]]
        : []),
      ...(own().single_damper ? [["single_damper", "One, in every position"]] : []),
    ]),
    ...(isObject(sizes)
      ? [
          part(`${title} from`, "from", format),
          part(`${title} to`, "to", format),
          part("Steps", "steps", formats.plain),
        ]
      : [option(title, series, { format: formats.oneOrList(format), wide: true })]),
    directionField(["own", SWEEP, "direction"]),
  ];
}

const OPTIONS = { [VERIFICATION]: verification, [SWEEP]: sweep, [OPTIMISATION]: optimisation };

export function analysisForm() {
  const { route } = project;
  const offered = [...new Set([...MAIN_ROUTES, ...Object.keys(project.own)])];
  const limit = ([label, name, format]) => ({
    label,
    format,
    placeholder: "none",
    ...optionalPart(["limits", name]),
  });
  return [
    fields(
      {
        label: "Kind",
        path: ["route"],
        choices: offered.map((each) => [each, titleOf(each)]),
        rebuild: true,
      },
      routes.get(route).queued && {
        label: "Project",
        format: formats.text,
        ...optionalPart(["metadata", "project"]),
      },
    ),
    hint(ABOUT[route] ?? "Its own options are in the whole request, below."),
    group(["own", route], fields(OPTIONS[route]?.() ?? [])),
    takes(route, "motions") && motionsForm(),
    takes(route, "limits") && group(["limits"], el("h3", {}, "Limits"), fields(LIMITS.map(limit))),
  ];
}
