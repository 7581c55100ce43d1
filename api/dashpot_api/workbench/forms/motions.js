// The ground motions: a generated suite, or uploaded records.

import { callJson } from "../api.js";
import { el } from "../dom.js";
import { project, redraw } from "../store.js";
import { plain } from "../text/formats.js";
import { isObject, listOf, put } from "../text/json.js";
import { figure } from "../text/numbers.js";
import { isSpatial } from "./building.js";
import { fields, group } from "./controls.js";
import { directionField } from "./dampers.js";
import { editableTable } from "./table.js";
import { setSource, summaries, uploadArea } from "./uploads.js";

const records = () => listOf(project.motions?.records);

const pathOf = (row, ...rest) => ["motions", "records", row, ...rest];

const usedIds = () =>
  [...new Set(records().flatMap((record) => [record?.id, record?.orthogonal?.id]))].filter(Boolean);

const nameOf = (id) =>
  project.view.files?.[id] ?? (summaries.get(id)?.title || String(id).slice(0, 12));

/** Look up records that came by id, in a request or before a reload. */
async function describeRecords() {
  const unknown = usedIds().filter((id) => !summaries.has(id));
  for (const id of unknown) summaries.set(id, null);
  for (const id of unknown) {
    summaries.set(id, await callJson(`/v1/records/${encodeURIComponent(id)}`).catch(() => null));
  }
  if (unknown.length) redraw();
}

const channelsOf = (id) =>
  listOf(summaries.get(id)?.channels).map(({ name, vertical }, index) => [
    index + 1,
    `${index + 1}${name ? `: ${name}` : ""}${vertical ? " (vertical)" : ""}`,
  ]);

function secondComponent() {
  const choices = usedIds().flatMap((id) =>
    channelsOf(id).map(([channel, text]) => [`${id} ${channel}`, `${nameOf(id)}, ${text}`]),
  );
  const cell = (row) => ({
    path: pathOf(row, "orthogonal"),
    get() {
      const second = records()[row]?.orthogonal;
      return second ? `${second.id} ${second.channel ?? 1}` : undefined;
    },
    set(chosen) {
      const [id, channel] = chosen?.split(" ") ?? [];
      put(
        project,
        pathOf(row, "orthogonal"),
        id && { ...records()[row].orthogonal, id, channel: Number(channel) },
      );
    },
  });
  return { label: "Second component", choices: [[undefined, "None"], ...choices], cell };
}

function recordTable() {
  const measure = (label, text) => ({
    label,
    cell(row) {
      const { id, channel } = records()[row] ?? {};
      const found = summaries.get(id)?.channels[(channel ?? 1) - 1];
      return { absent: found ? text(found) : "–" };
    },
  });
  const channel = (row) => {
    const choices = channelsOf(records()[row]?.id);
    return {
      path: pathOf(row, "channel"),
      choices,
      absent: choices.length < 2 && "–",
      rebuild: true,
    };
  };
  return editableTable({
    name: "Records",
    noun: "record",
    count: () => records().length,
    columns: [
      { label: "Record", cell: (row) => ({ absent: nameOf(records()[row]?.id) }) },
      { label: "Channel", cell: channel },
      measure("Unscaled PGA (g)", ({ pga }) => figure(pga, "g")),
      measure("Duration (s)", ({ duration }) => figure(duration)),
      {
        label: "Scale",
        format: plain,
        placeholder: project.motions.scaling ? "to the hazard" : "1",
        cell: (row) => ({ path: pathOf(row, "scale") }),
      },
      ...(isSpatial() ? [secondComponent()] : []),
    ],
    emptied: "choose-records",
    remove: (row) => records().splice(row, 1),
  });
}

/** The damping ratios that generated records match. A request's own list stays a choice. */
function matchedDampings() {
  const path = ["motions", "generate", "dampings"];
  const get = () => JSON.stringify(project.motions?.generate?.dampings ?? undefined);
  const choices = [
    [undefined, "5%"],
    ["[0.05,0.15,0.3]", "5, 15 and 30%"],
  ];
  if (!choices.some(([list]) => list === get()))
    choices.push([get(), [JSON.parse(get())].flat().join(", ")]);
  const set = (list) => put(project, path, list && JSON.parse(list));
  return { label: "Match at damping", path, choices, get, set };
}

export function motionsForm() {
  const uploaded = Boolean(project.motions?.records);
  const value = (label, path, placeholder) => ({
    label,
    path: ["motions", ...path],
    format: plain,
    placeholder,
  });
  const scaling = {
    label: "Scale to the hazard",
    path: ["motions", "scaling", ...(isObject(project.motions?.scaling) ? ["method"] : [])],
    choices: [
      [undefined, "No"],
      ["period", "At the first period"],
      ["range", "Over a range"],
    ],
    set: (method) => put(project, method ? scaling.path : ["motions", "scaling"], method),
    rebuild: true,
  };
  describeRecords();
  return group(
    ["motions"],
    el("h3", {}, "Ground motions"),
    fields(
      {
        id: "source",
        label: "Records",
        choices: [
          ["generate", "Generated"],
          ["records", "Uploaded"],
        ],
        get: () => (uploaded ? "records" : project.motions?.generate ? "generate" : undefined),
        set: setSource,
        rebuild: true,
      },
      uploaded
        ? scaling
        : [
            value("How many", ["generate", "count"], "7"),
            value("Seed", ["generate", "seed"], "0"),
            matchedDampings(),
          ],
      value("Scale all by", ["scale"], "1"),
      directionField(["motions", "direction"]),
      !uploaded &&
        isSpatial() && { label: "Two components", path: ["motions", "generate", "pairs"] },
    ),
    uploaded && recordTable(),
    uploadArea(),
  );
}
