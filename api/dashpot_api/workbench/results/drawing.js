// The elevation of the chosen frame with its dampers. The service gives the lines, which are those
// of the reports, and the page only letters them.

import { callJson } from "../api.js";
import { byId, el, fill, svg } from "../dom.js";
import { field } from "../forms/controls.js";
import { chosenFrame, frameChoice } from "../forms/frames.js";
import { project } from "../store.js";
import { frames, layout, storeys } from "../storeys.js";
import { listOf } from "../text/json.js";
import { counted } from "../text/numbers.js";

const [WIDTH, LABEL] = [480, 13]; // px
const PLACE = ["storey", "bay", "angle_deg", "count", "placement"];

let asked; // the latest request, as text
let drawn; // its answer: null if the frame cannot be drawn
let controller;
let show = () => {};

const metres = (length) => `${Number(length.toFixed(2))} m`;

function elevation({ scale, width, levels, lines, bays, strokes, dampers }, name) {
  const base = 14 + levels.at(-1) * scale;
  const at = ([x, y]) => [WIDTH / 2 + (x - width / 2) * scale, base - y * scale];
  const path = (kind, polylines) =>
    svg("path", { class: kind, d: polylines.map((line) => `M${line.map(at).join("L")}`).join("") });
  const label = (point, [right, down], text, anchor) => {
    const [x, y] = at(point);
    return svg("text", { x: x + right, y: y + down, "text-anchor": anchor }, text);
  };
  const lowest = Math.min(...levels.slice(1).map((level, index) => level - levels[index])) * scale;
  const labelled = (index) => (levels.length - 1 - index) % Math.ceil(LABEL / lowest) === 0;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${base + 28}`, role: "img", "aria-label": name },
    Object.entries(strokes).map(([kind, polylines]) => path(kind, polylines)),
    dampers.map((each) => [
      path("damper", each.lines),
      lowest > LABEL && each.label && label(each.label_at, [3, 12], each.label, "start"),
    ]),
    levels.map(
      (y, index) => index > 0 && labelled(index) && label([0, y], [-8, 4], metres(y), "end"),
    ),
    bays.map(
      (span, index) =>
        span * scale > 36 && label([lines[index] + span / 2, 0], [0, 21], metres(span), "middle"),
    ),
  );
}

/** A layout, storey by storey. */
const positions = (entries) =>
  listOf(entries).flatMap((entry) =>
    listOf(entry?.storeys ?? storeys().map((_, index) => index + 1)).map((storey) => ({
      ...entry,
      storey,
    })),
  );

async function ask(json) {
  controller?.abort();
  const { signal } = (controller = new AbortController());
  const answer = await callJson("/workbench/elevation", { json, signal }).catch(() => undefined);
  if (signal.aborted) return;
  if (answer === undefined) asked = undefined; // the next change asks again
  drawn = answer;
  show();
}

/** With the dampers of a current `design` along this frame; otherwise with the layout's positions. */
export function draw(design) {
  const frame = frames()[chosenFrame()];
  const { dampers: given, layouts } = project.own[project.route] ?? {};
  const designed =
    design && (!frame || design.direction === (frame.direction ?? "x")) ? design.dampers : null;
  const all =
    designed ?? (layout().length ? positions(layout()) : listOf(given ?? positions(layouts?.[0])));
  const body = {
    heights: storeys().map((storey) => storey?.height ?? null),
    bays: frame?.kind === "moment" ? [frame.bays ?? null].flat() : [],
    dampers: all
      .filter((each) => frames().length < 2 || each?.frame === frame?.name)
      .map((each) => Object.fromEntries(PLACE.map((name) => [name, each?.[name] ?? undefined]))),
  };
  show = () => {
    const subject = frame ? `Frame ${frame.name ?? ""}` : "The building";
    const name = drawn && `${subject}, with ${counted(drawn.devices, "damper")}`;
    const remarks = drawn && [
      design && !designed && drawn.devices > 0 && ", left out of this design",
      layouts && !layout().length && " in the first layout",
      drawn.schematic && " (schematic)",
    ];
    fill(
      byId("drawing"),
      drawn && elevation(drawn, name),
      el(
        "figcaption",
        {},
        drawn && [name, remarks].flat().filter(Boolean).join(""),
        drawn === null && "The frame is drawn once its heights and bays are lengths.",
        frames().length > 1 && field(frameChoice("drawn-frame", "Frame drawn")),
      ),
    );
  };
  if (JSON.stringify(body) === asked) return show();
  asked = JSON.stringify(body);
  ask(body);
}
