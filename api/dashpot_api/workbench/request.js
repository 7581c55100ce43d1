// The chosen analysis's request: running it, copying it, saving it and editing it whole.

import { call, callJson, hasKey } from "./api.js";
import { byId, el, fill, saveFile } from "./dom.js";
import { showErrors } from "./forms/errors.js";
import { notify, reporting } from "./notice.js";
import { parseRequest } from "./opening.js";
import { absorb, requestOf } from "./project.js";
import { listJobs } from "./results/history.js";
import { follow } from "./results/job.js";
import { openReport } from "./results/parts.js";
import { routes, titleOf } from "./routes.js";
import { project, restructure, undoChoice } from "./store.js";
import { curlCommand } from "./text/curl.js";

let unanswered; // {text, key}: sent again after a failure, it makes no second job
let sending = false;
let written; // what the editor was last given

const body = () => requestOf(project, project.route);

const asJson = () => `${JSON.stringify(body(), null, 2)}\n`;

async function submit(route, json) {
  const text = route + JSON.stringify(json);
  if (unanswered?.text !== text)
    unanswered = { text, key: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const job = await callJson(route, { json, headers: { "Idempotency-Key": unanswered.key } });
  unanswered = undefined;
  follow(job.id, { focus: true });
  listJobs();
}

async function run() {
  if (sending) return;
  const [route, json, problems] = [project.route, body(), byId("run-problems")];
  sending = true;
  byId("run").ariaBusy = "true";
  showErrors(problems, route);
  try {
    if (routes.get(route).queued) await submit(route, json);
    else await call(route, { json }).then(() => openReport({ route, body: json }));
  } catch (error) {
    if (error.errors?.length) showErrors(problems, route, error.errors);
    else fill(problems, el("p", { class: "problems" }, error.message));
  }
  sending = false;
  byId("run").ariaBusy = null;
}

async function copyText(text, what) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // A page served over plain HTTP to another machine has only the older way.
    const write = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", write, { once: true });
    if (!document.execCommand("copy"))
      throw new Error("The browser refused to copy. Save the request instead.");
  }
  notify(`Copied ${what}.`);
}

function apply() {
  const edited = parseRequest(byId("request-text").value, "The request");
  const undo = undoChoice();
  written = byId("request-text").value;
  restructure(() => absorb(project, project.route, edited));
  notify("The changes were applied.", { choices: [undo] });
}

/** Text that was typed in the editor and not yet applied is left alone. */
function showJson() {
  const editor = byId("request-text");
  if (byId("request").open && [written, ""].includes(editor.value))
    editor.value = written = asJson();
}

export function updateRequest() {
  const title = titleOf(project.route).toLowerCase();
  byId("run").textContent = routes.get(project.route).queued
    ? `Run ${title}`
    : "Compute and open report";
  showErrors(byId("run-problems"), project.route);
  showJson();
}

export function setUpRequest() {
  byId("run").onclick = run;
  byId("apply").onclick = reporting(apply);
  byId("request").ontoggle = () => {
    byId("request-text").value = "";
    showJson();
  };
  byId("copy-json").onclick = reporting(() => copyText(asJson(), "the request"));
  byId("copy-curl").onclick = reporting(() =>
    copyText(curlCommand(location.origin + project.route, body(), hasKey()), "the command"),
  );
  byId("save").onclick = () => {
    const name = titleOf(project.route).toLowerCase().replaceAll(" ", "-");
    saveFile(`${name}.json`, new Blob([asJson()], { type: "application/json" }));
  };
}
