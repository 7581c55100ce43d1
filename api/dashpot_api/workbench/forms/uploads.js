// Uploading record files, and asking for what a file does not state.

import { callJson } from "../api.js";
import { button, el, options, pickFiles } from "../dom.js";
import { changed, project, redraw } from "../store.js";
import { listOf, put } from "../text/json.js";
import { counted, readNumber, typedReader } from "../text/numbers.js";

const MAX_BYTES = 64 * 2 ** 20;
const UNITS = ["g", "m/s2", "cm/s2", "mm/s2", "in/s2", "ft/s2"];

/** What the service says of each record, by id. */
export const summaries = new Map();

let uploads = []; // {id, file, dt, units, busy, asks, error, remarks}
let serial = 0;

/** Uploaded and generated records exclude each other. The other's fields are set aside. */
export function setSource(source) {
  const motions = (project.motions ??= {});
  const [leaving, coming] =
    source === "records"
      ? [["generate"], ["records", "scaling"]]
      : [["records", "scaling"], ["generate"]];
  for (const name of leaving.filter((each) => motions[each])) {
    put(project, ["view", "motions", name], motions[name]);
    delete motions[name];
  }
  for (const name of coming) put(motions, [name], motions[name] ?? project.view.motions?.[name]);
  motions[source] ??= source === "records" ? [] : { count: 7, seed: 1 };
}

function addToSuite(summary, file) {
  summaries.set(summary.id, summary);
  put(project, ["view", "files", summary.id], file);
  setSource("records");
  if (listOf(project.motions.records).some((record) => record?.id === summary.id)) return;
  const channel =
    Math.max(
      0,
      summary.channels.findIndex(({ vertical }) => !vertical),
    ) + 1;
  project.motions.records.push({ id: summary.id, ...(summary.channels.length > 1 && { channel }) });
}

async function send(upload) {
  const body = new FormData();
  body.append("file", upload.file);
  const step = readNumber(upload.dt ?? "", typedReader());
  if (upload.dt) body.append("dt", step ? `${step.number} ${step.unit || "s"}` : upload.dt);
  if (upload.units) body.append("units", upload.units);
  const isMissing = (reason) => /\bgive (dt|units)\b/.test(reason);
  try {
    if (upload.file.size > MAX_BYTES) throw new Error("It is larger than 64 MB.");
    const answer = await callJson("/v1/records", { method: "POST", body });
    const { records = [answer], skipped = [] } = answer;
    const nameOf = ({ file = upload.file.name, sheet }) => (sheet ? `${file} [${sheet}]` : file);
    for (const record of records) addToSuite(record, nameOf(record));
    upload.remarks = [
      ...skipped.map((each) => `Skipped ${nameOf(each)}: ${each.reason}`),
      ...records.flatMap((each) =>
        each.warnings.map(({ message }) => `${nameOf(each)}: ${message}`),
      ),
      ...records
        .filter(({ channels }) => channels.length > 1)
        .map(
          (each) => `${nameOf(each)} has ${each.channels.length} channels: check the one chosen.`,
        ),
    ];
    Object.assign(upload, {
      error: null,
      read: records.length,
      asks: skipped.some(({ reason }) => isMissing(reason)),
    });
    if (!upload.remarks.length) uploads = uploads.filter((each) => each !== upload);
  } catch (error) {
    upload.error = error.errors?.map(({ detail }) => detail).join("; ") || error.message;
    const answered = upload.dt || upload.units;
    const pointed = error.errors?.some(({ pointer }) => pointer === "/dt" || pointer === "/units");
    upload.asks = Boolean(error.passing || answered || pointed || isMissing(error.message));
  }
  upload.busy = false;
  changed({ rebuild: true });
}

async function start(batch) {
  for (const upload of batch) upload.busy = true;
  redraw();
  for (const upload of batch) await send(upload);
}

export function uploadFiles(files) {
  const batch = files.map((file) => ({ id: `upload-${(serial += 1)}`, file, remarks: [] }));
  uploads.push(...batch);
  return start(batch);
}

function question(upload) {
  const remember = (name) => (event) => (upload[name] = event.target.value);
  const units = el(
    "select",
    { id: `${upload.id}-units`, onchange: remember("units") },
    options([["", "As it states"], ...UNITS.map((unit) => [unit, unit])]),
  );
  units.value = upload.units ?? "";
  const onsubmit = (event) => {
    event.preventDefault();
    start([upload]);
  };
  return el(
    "form",
    { class: "fields", onsubmit },
    el(
      "label",
      { class: "field" },
      "Time step (s)",
      el("input", { id: `${upload.id}-dt`, value: upload.dt, oninput: remember("dt") }),
    ),
    el("label", { class: "field" }, "Units", units),
    el("button", { id: `${upload.id}-again` }, "Upload again"),
  );
}

function status(upload) {
  const { file, busy, error, read, remarks, asks } = upload;
  const dismiss = () => {
    uploads = uploads.filter((each) => each !== upload);
    redraw();
  };
  return el(
    "div",
    { class: "note upload", role: "status" },
    !busy &&
      button("×", dismiss, { class: "remove", "aria-label": `Dismiss the note on ${file.name}` }),
    el("strong", {}, file.name),
    busy
      ? ": uploading…"
      : error
        ? ` was not read: ${error}`
        : `: ${counted(read, "record")} read.`,
    remarks.length > 0 &&
      el(
        "ul",
        {},
        remarks.map((text) => el("li", {}, text)),
      ),
    asks && question(upload),
  );
}

export const uploadArea = () => [
  el(
    "div",
    { class: "drop" },
    "Drop records here: AT2, ESM, CSV and others, a zip or a workbook.",
    button("Choose records…", () => pickFiles({ multiple: true }, uploadFiles), {
      id: "choose-records",
    }),
  ),
  uploads.map(status),
];
