// The elevation of the chosen frame, to scale, with its dampers.

import { byId, el, fill, svg } from "../dom.js";
import { field } from "../forms/controls.js";
import { chosenFrame, frameChoice } from "../forms/frames.js";
import { project } from "../store.js";
import { frames, layout, storeys } from "../storeys.js";
import { inMetres } from "../text/formats.js";
import { listOf } from "../text/json.js";
import { counted } from "../text/numbers.js";

const [WIDTH, MARGIN, LABEL] = [480, 62, 13]; // px
const NOMINAL_BAY = 6; // m, where a frame states none

const running = (lengths) => lengths.reduce((sums, length) => [...sums, sums.at(-1) + length], [0]);

const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });

const label = (x, y, text, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, text);

const metres = (length) => `${Number(length.toFixed(2))} m`;

function dashpot(x1, y1, x2, y2, size) {
  const half = Math.hypot(x2 - x1, y2 - y1) / 2;
  const [long, wide] = [Math.min(size, half * 0.6), size / 2];
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return svg("path", {
    class: "damper",
    transform: `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angle})`,
    d: `M${-half} 0H${-long}M${long} ${-wide}H${-long}V${wide}H${long}M0 ${-wide * 0.6}V${wide * 0.6}M0 0H${half}`,
  });
}

/** A layout, storey by storey. */
const positions = (entries) =>
  listOf(entries).flatMap((entry) =>
    listOf(entry?.storeys ?? storeys().map((_, index) => index + 1)).map((storey) => ({
      ...entry,
      storey,
    })),
  );

function damper({ storey, bay, angle_deg: angle, placement, count }, xs, ys) {
  const [low, high] = [ys[storey - 1], ys[storey]];
  const size = Math.min(11, (low - high) * 0.36);
  const several = (x, y) => count > 1 && low - high > LABEL && label(x, y, `×${count}`, "start");
  if (placement === "fixed_point") {
    const [from, to] = [xs.at(-1), xs.at(-1) + 38];
    return [
      dashpot(from, high, to, high, size),
      line(to, high - size, to, high + size, "ground"),
      several(to + 4, high + 4),
    ];
  }
  const place = bay ?? Math.ceil((xs.length - 1) / 2);
  const [left, right] = [xs[place - 1], xs[place]];
  if (left === undefined || right === undefined) return null;
  const mark = several(right + 4, (low + high) / 2 + 4);
  if (bay != null || parseFloat(angle) > 0) return [dashpot(left, low, right, high, size), mark];
  const [middle, level] = [(left + right) / 2, high + (low - high) * 0.3];
  const brace = svg("path", {
    class: "brace",
    d: `M${left} ${low}L${middle} ${level}L${right} ${low}`,
  });
  return [brace, dashpot(middle, level, right, level, size), mark];
}

function elevation(heights, bays, dampers, name) {
  const [levels, lines] = [
    running(heights),
    running(bays ?? [Math.max(NOMINAL_BAY, 2 * heights[0])]),
  ];
  const scale = Math.min(
    (WIDTH - 2 * MARGIN) / lines.at(-1),
    Math.min(260, 110 + 24 * heights.length) / levels.at(-1),
  );
  const base = 14 + levels.at(-1) * scale;
  const xs = lines.map((x) => (WIDTH - lines.at(-1) * scale) / 2 + x * scale);
  const ys = levels.map((y) => base - y * scale);
  const every = Math.ceil(LABEL / (Math.min(...heights) * scale));
  const labelled = (index) => (heights.length - index) % every === 0;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${base + 24}`, role: "img", "aria-label": name },
    xs.map((x) => line(x, base, x, ys.at(-1), "member")),
    ys.slice(1).map((y) => line(xs[0], y, xs.at(-1), y, "member")),
    line(xs[0] - 14, base, xs.at(-1) + 14, base, "ground"),
    ys.map(
      (y, index) =>
        index > 0 && labelled(index) && label(xs[0] - 8, y + 4, metres(levels[index]), "end"),
    ),
    bays?.map(
      (span, index) =>
        span * scale > 36 && label((xs[index] + xs[index + 1]) / 2, base + 17, metres(span)),
    ),
    dampers.map((each) => damper(each, xs, ys)),
  );
}

/** With the dampers of a current `design` along this frame; otherwise with the layout's positions. */
export function draw(design) {
  const frame = frames()[chosenFrame()];
  const heights = storeys().map((storey) => inMetres(storey?.height));
  const bays = frame?.kind === "moment" ? [frame.bays].flat().map(inMetres) : undefined;
  const drawable =
    heights.length > 0 && [...heights, ...(bays ?? [])].every((length) => length > 0);
  const { dampers: given, layouts } = project.own[project.route] ?? {};
  const designed =
    design && (!frame || design.direction === (frame.direction ?? "x")) ? design.dampers : null;
  const all =
    designed ?? (layout().length ? positions(layout()) : listOf(given ?? positions(layouts?.[0])));
  const here = (each) => frames().length < 2 || each?.frame === frame?.name;
  const dampers = all.filter(
    (each) => here(each) && Number.isInteger(each?.storey) && heights[each.storey - 1],
  );
  const count = dampers.reduce((sum, each) => sum + (Number(each.count) || 1), 0);
  const name = `${frame ? `Frame ${frame.name ?? ""}` : "The building"}, with ${counted(count, "damper")}`;
  const unsized = design && !designed && count ? ", left out of this design" : "";
  const schematic = !bays || dampers.some((each) => each.bay == null);
  fill(
    byId("drawing"),
    drawable && elevation(heights, bays, dampers, name),
    el(
      "figcaption",
      {},
      drawable
        ? `${name}${unsized}${layouts && !layout().length ? " in the first layout" : ""}${schematic ? " (schematic)" : ""}`
        : "The frame is drawn once its heights and bays are lengths.",
      frames().length > 1 && field(frameChoice("drawn-frame", "Frame drawn")),
    ),
  );
}
