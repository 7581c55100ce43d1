// Starting from an example, a file or a past job, and taking files that are dropped on the page.

import { call, callJson } from "./api.js";
import { byId, fill, options, pickFiles } from "./dom.js";
import { uploadFiles } from "./forms/uploads.js";
import { notify, reporting } from "./notice.js";
import { projectOf } from "./project.js";
import { VERIFICATION, routesFitting, takes, titleOf } from "./routes.js";
import { project, replace, undoChoice } from "./store.js";
import { isObject, parseJson } from "./text/json.js";

const MAX_BYTES = 8 * 2 ** 20;
const TABLES = { storeys: 150, frames: 60, layout: 1500, records: 1000 }; // the service's limits

let examples = [];

/** A request from JSON text, if the tables can hold it. Its values are for the service to judge. */
export function parseRequest(text, name) {
  let body;
  try {
    body = parseJson(text);
  } catch (error) {
    throw new Error(`${name} is not valid JSON: ${error.message}`);
  }
  if (!isObject(body)) throw new Error(`${name} is not a request: it must be a JSON object.`);
  const parts = ["building", "hazard", "design", "motions", "limits"];
  const wrong = parts.find((part) => body[part] != null && !isObject(body[part]));
  if (wrong) throw new Error(`${name} is not a request: its ${wrong} must be an object.`);
  const lists = { ...body.building, ...body.motions, layout: body.layout ?? body.design?.layout };
  for (const [table, most] of Object.entries(TABLES)) {
    const rows = lists[table] ?? [];
    if (!Array.isArray(rows) || !rows.every(isObject) || rows.length > most) {
      throw new Error(`In ${name}, ${table} must be a list of at most ${most} objects.`);
    }
  }
  return body;
}

export function openRequest(body, name, route) {
  const fitting = route ? [route] : routesFitting(body);
  if (!fitting.length) throw new Error(`${name} has none of a request's fields.`);
  const undo = project && undoChoice();
  fill(byId("design"));
  replace(projectOf(body, fitting));
  const others = fitting.slice(1).map(titleOf).join(", ");
  const doubt = others ? ` It also fits: ${others}. Choose under Analysis.` : "";
  if (undo)
    notify(`Opened ${name} (${titleOf(fitting[0]).toLowerCase()}).${doubt}`, { choices: [undo] });
}

async function openFile([file]) {
  if (file.size > MAX_BYTES)
    throw new Error(`${file.name} is larger than a request may be, 8 MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${file.name} is not a request: save it as JSON, in UTF-8.`);
  }
  openRequest(parseRequest(text, file.name), file.name);
}

async function openExample({ request, title, route }) {
  openRequest(parseJson(await (await call(request)).text()), `“${title}”`, route);
}

export async function loadExamples() {
  if (!examples.length) {
    ({ examples } = await callJson("/v1/examples"));
    fill(byId("examples"), options(examples.map(({ name, title }) => [name, title])));
  }
  if (!project) await openExample(examples[0]);
}

async function takeDropped(files) {
  const isRequest = ({ name }) => /\.json$/i.test(name);
  if (files.some(isRequest)) await openFile(files.filter(isRequest));
  const records = files.filter((file) => !isRequest(file));
  if (!records.length) return;
  if (!takes(project.route, "motions")) project.route = VERIFICATION;
  const uploading = uploadFiles(records);
  byId("choose-records").focus();
  await uploading;
}

export function setUpOpening() {
  byId("open").onclick = () => pickFiles({ accept: ".json,application/json" }, reporting(openFile));
  byId("load-example").onclick = reporting(async () => {
    await loadExamples();
    await openExample(examples[byId("examples").selectedIndex]);
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") reporting(takeDropped)([...event.dataTransfer.files]);
    });
  }
}
