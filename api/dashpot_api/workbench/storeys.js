// Adding and removing a storey, together with everything in the project that counts storeys.

import { project } from "./store.js";
import { copy, listOf, put } from "./text/json.js";

export const MAX_STOREYS = 150;

export const storeys = () => listOf(project.building?.storeys);

export const frames = () => listOf(project.building?.frames);

export const layout = () => listOf(project.design.layout);

const BY_STOREY = ["stiffness", "yield_shear", "hardening", "columns", "beams"];

const whole = (lists) =>
  lists.filter((list) => Array.isArray(list) && list.length === storeys().length);

const listsByStorey = () =>
  whole([
    ...frames().flatMap((frame) => BY_STOREY.map((name) => frame?.[name])),
    project.design.velocity_factor,
    project.design.inelastic_factor,
    ...layout().map((entry) => !entry?.storeys && entry?.share),
  ]);

const modeShape = () => whole([project.building?.fundamental_mode?.shape]);

/** The new storey is a copy of the top one, but its ordinate in a given mode is left to be typed. */
export function addStorey() {
  for (const list of listsByStorey()) list.push(copy(list.at(-1)));
  for (const shape of modeShape()) shape.push(null);
  put(project, ["building", "storeys"], [...storeys(), copy(storeys().at(-1) ?? {})]);
}

export function removeStorey(index) {
  const gone = index + 1;
  const lowered = (storey) => (storey > gone ? storey - 1 : storey);
  const renumbered = (entries) =>
    listOf(entries).filter((entry) => {
      if (!Array.isArray(entry?.storeys)) return true;
      const stays = (_, place) => entry.storeys[place] !== gone;
      if (Array.isArray(entry.share)) entry.share = entry.share.filter(stays);
      entry.storeys = entry.storeys.filter(stays).map(lowered);
      return entry.storeys.length > 0;
    });

  for (const list of [...listsByStorey(), ...modeShape(), storeys()]) list.splice(index, 1);
  if (project.design.layout) project.design.layout = renumbered(layout());
  for (const own of Object.values(project.own)) {
    if (Array.isArray(own.layouts)) own.layouts = own.layouts.map(renumbered);
    if (!Array.isArray(own.dampers)) continue;
    const staying = own.dampers.filter((damper) => damper?.storey !== gone);
    own.dampers = staying.map((damper) => ({ ...damper, storey: lowered(damper?.storey) }));
  }
}
