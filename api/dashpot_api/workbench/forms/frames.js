// The table of frames, and the chosen frame's members storey by storey.

import { el, hint } from "../dom.js";
import { project } from "../store.js";
import { MAX_STOREYS, addStorey, frames, layout, storeys } from "../storeys.js";
import * as formats from "../text/formats.js";
import { at, copy, listOf, put } from "../text/json.js";
import { SECTION_HELP, sections } from "../text/sections.js";
import { fields, group } from "./controls.js";
import { editableTable } from "./table.js";

const MAX_FRAMES = 60;
const OF_KIND = {
  shear: ["stiffness", "yield_shear", "hardening"],
  moment: [
    "bays",
    "elastic_modulus",
    "yield_stress",
    "columns",
    "beams",
    "hardening",
    "shear_deformation",
    "poisson_ratio",
  ],
};

const pathOf = (index, ...rest) => ["building", "frames", index, ...rest];

export const chosenFrame = () => Math.max(0, Math.min(project.view.frame, frames().length - 1));

export const frameChoice = (id, label) => ({
  id,
  label,
  get: chosenFrame,
  set: (index) => (project.view.frame = index),
  choices: frames().map((frame, index) => [index, `${index + 1}: ${frame?.name ?? ""}`]),
  rebuild: true,
});

/** The fields of the other kind are set aside, and come back with it. */
function setKind(index, kind) {
  const frame = frames()[index];
  if (frame.kind === kind) return;
  for (const name of listOf(OF_KIND[frame.kind])) {
    put(project, ["view", "frames", `${frame.name} ${frame.kind}`, name], frame[name]);
    delete frame[name];
  }
  Object.assign(frame, { kind }, project.view.frames?.[`${frame.name} ${kind}`]);
}

/** Dampers follow their frame's name, unless another frame shares it for the moment. */
function rename(index, name = "") {
  const old = frames()[index].name;
  const shared = (text) => frames().some((frame, place) => place !== index && frame?.name === text);
  const followed = shared(old) ? project.view.renamed : old;
  frames()[index].name = name;
  project.view.renamed = followed;
  if (shared(name) || followed === undefined) return;
  const own = Object.values(project.own).flatMap(({ dampers, layouts }) =>
    [dampers, layouts].flat(2),
  );
  for (const entry of [...layout(), ...own]) if (entry?.frame === followed) entry.frame = name;
}

function addFrame() {
  const names = frames().map((frame) => frame?.name);
  let number = names.length + 1;
  while (names.includes(`F${number}`)) number += 1;
  if (names.length === 1) for (const entry of layout()) entry.frame ??= names[0];
  const frame = { ...copy(frames().at(-1) ?? { kind: "moment" }), name: `F${number}` };
  put(project, ["building", "frames"], [...frames(), frame]);
  project.view.frame = names.length;
}

function removeFrame(index) {
  frames().splice(index, 1);
  if (!frames().length) delete project.building.frames;
}

function frameColumns() {
  const column = (label, name, more) => ({
    label,
    cell: (row) => ({ path: pathOf(row, name) }),
    ...more,
  });
  const own = (label, name, set, more) =>
    column(label, name, {
      cell: (row) => ({ path: pathOf(row, name), set: (value) => set(row, value) }),
      ...more,
    });
  const ofMoment = (label, name, format, more) => ({
    label,
    format,
    cell: (row) => ({ path: pathOf(row, name), absent: frames()[row]?.kind === "shear" && "–" }),
    ...more,
  });
  return [
    own("Name", "name", rename, { format: formats.text }),
    own("Kind", "kind", setKind, {
      choices: [
        ["moment", "Moment"],
        ["shear", "Shear"],
      ],
      rebuild: true,
    }),
    column("Along", "direction", {
      names: ["direction"],
      choices: [
        ["x", "x"],
        ["y", "y"],
      ],
      fallback: "x",
    }),
    column("Position", "position", { format: formats.metres, placeholder: "0" }),
    ofMoment("Bays", "bays", formats.spans, { size: "long", placeholder: "6; 7.5; 6" }),
    ofMoment("E", "elastic_modulus", formats.quantity("GPa"), { size: "medium" }),
    ofMoment("fy", "yield_stress", formats.quantity("MPa"), { placeholder: "none" }),
    ofMoment("Hardening", "hardening", formats.percent, { placeholder: "0" }),
  ];
}

/** A field that is one value for all storeys, until one storey is given another. */
function byStorey(label, name, format, placeholder) {
  const path = pathOf(chosenFrame(), name);
  const held = () => at(project, path);
  const inStorey = (row) => (Array.isArray(held()) ? held()[row] : held());
  const cell = (row) => ({
    path: [...path, row],
    where: () =>
      Array.isArray(held()) && held().length === storeys().length ? [...path, row] : path,
    get: () => inStorey(row),
    set(value) {
      const values = storeys().map(
        (_, each) => copy(each === row ? value : inStorey(each)) ?? null,
      );
      put(project, path, values.some((each) => each !== null) ? values : undefined);
    },
  });
  return { label, names: [label.toLowerCase().replace(/s$/, "")], format, placeholder, cell };
}

function members() {
  const isShear = frames()[chosenFrame()]?.kind === "shear";
  const columns = isShear
    ? [
        byStorey("Stiffness", "stiffness", formats.stiffness),
        byStorey("Yield shear", "yield_shear", formats.kilonewtons, "elastic"),
        byStorey("Hardening", "hardening", formats.percent, "0"),
      ]
    : [
        { ...byStorey("Columns", "columns", sections), size: "widest" },
        byStorey("Beams", "beams", sections),
      ];
  const count = () => storeys().length;
  return [
    frames().length > 1
      ? fields(frameChoice("members-of", "Members of frame"))
      : el("h3", {}, "Members"),
    editableTable({
      name: "Members",
      noun: "storey",
      numbered: true,
      count,
      columns,
      most: MAX_STOREYS,
      add: addStorey,
    }),
    !isShear && hint(SECTION_HELP),
  ];
}

export function framesForm() {
  return group(
    ["building", "frames"],
    editableTable({
      name: "Frames",
      noun: "frame",
      count: () => frames().length,
      columns: frameColumns(),
      most: MAX_FRAMES,
      add: addFrame,
      remove: removeFrame,
      hint: frames().length
        ? "Frames on more than one line make a 3D building."
        : "Without frames, the design works from your own first mode. An analysis needs them.",
    }),
    frames().length > 0 && members(),
  );
}
