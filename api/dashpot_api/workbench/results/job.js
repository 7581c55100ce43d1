// The job that is being followed: its progress, then its verdict.

import { call, callJson } from "../api.js";
import { actions, badge, button, byId, el, fill } from "../dom.js";
import { reporting } from "../notice.js";
import { requestOf } from "../project.js";
import { routeOfKind, routes, titleOf } from "../routes.js";
import { keep, recall } from "../storage.js";
import { project } from "../store.js";
import { canonical, parseJson } from "../text/json.js";
import { download, openReport } from "./parts.js";
import { verdict } from "./verdict.js";

const RETRY_SECONDS = 3;

let followed; // {id, route, request, status, controller}
let onStatus;

export const isUnfinished = ({ status }) => status === "queued" || status === "running";

export const toneOf = ({ status }) => (status === "failed" ? "bad" : "");

/** "Succeeded" would read as "the design passed". */
export const statusOf = ({ status }) => (status === "succeeded" ? "finished" : status);

export const timeOf = (job) =>
  new Date(job.created_at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export const requestOfJob = async (job, options) =>
  parseJson(await (await call(job.links.request, options)).text());

const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

/** Say so if the verdict on show is not that of the inputs on show. */
export function markOutdated() {
  const { route, request } = followed ?? {};
  const known = request && routes.has(route);
  byId("job-outdated").hidden =
    !known || canonical(requestOf(project, route)) === canonical(request);
}

function showProgress(job) {
  const { done, total, phase } = job.progress;
  const name = followed.request?.building?.name;
  byId("job-title").textContent = titleOf(followed.route);
  byId("job-about").textContent = [name, timeOf(job), `job ${job.id}`].filter(Boolean).join(" · ");
  badge(byId("job-state"), statusOf(job), toneOf(job));
  if (!isUnfinished(job) && document.activeElement === byId("cancel")) byId("job-title").focus();
  byId("job-running").hidden = !isUnfinished(job);
  Object.assign(byId("job-progress"), { max: total || 1, value: done });
  byId("job-phase").textContent =
    job.status === "queued"
      ? "Waiting for a worker"
      : `${done} of ${total}${phase ? ` · ${phase}` : ""}`;
  fill(byId("job-outcome"));
}

async function outcome(job, signal) {
  if (job.status === "cancelled") return el("p", {}, "It was cancelled, and has no result.");
  if (job.status === "failed") return el("p", { class: "problems" }, job.error.message);
  const result = await callJson(job.links.result, { signal });
  const stem = `${job.kind}-${job.id.slice(0, 8)}`;
  const saving = (text, name, path, options) =>
    button(
      text,
      reporting(() => download(name, path, options)),
    );
  return [
    verdict(job.kind, result),
    actions(
      button(
        "Open report",
        reporting(() => openReport({ job: job.id })),
        { class: "primary" },
      ),
      result.schedule &&
        saving("Schedule (CSV)", `${stem}-schedule.csv`, `${job.links.self}/schedule?format=csv`),
      saving("Result (JSON)", `${stem}-result.json`, job.links.result),
    ),
  ];
}

/** One look at the job. Gives the seconds until the next, or nothing once it has ended. */
async function look(watch) {
  const { signal } = watch.controller;
  const response = await call(`/v1/jobs/${encodeURIComponent(watch.id)}`, { signal });
  const job = await response.json();
  watch.route = routeOfKind(job.kind);
  watch.request ??= await requestOfJob(job, { signal });
  const ending = isUnfinished(job) ? null : await outcome(job, signal);
  signal.throwIfAborted();
  showProgress(job);
  markOutdated();
  if (job.status !== watch.status) onStatus(job);
  watch.status = job.status;
  if (!ending) return Number(response.headers.get("Retry-After")) || 1;
  fill(byId("job-outcome"), ending);
  return undefined;
}

export async function follow(id = recall("job"), { focus = false } = {}) {
  if (!id) return;
  const same = followed?.id === id;
  followed?.controller.abort();
  const watch = (followed = { id, controller: new AbortController() });
  keep("job", id, { lasting: true });
  byId("job").hidden = false;
  if (!same) {
    byId("job-title").textContent = "Job";
    badge(byId("job-state"), "asking…");
    for (const name of ["job-running", "job-outdated"]) byId(name).hidden = true;
    for (const name of ["job-outcome", "job-about"]) fill(byId(name));
  }
  if (focus) {
    byId("job-title").focus({ preventScroll: true });
    byId("job").scrollIntoView({ block: "center" });
  }
  while (watch === followed) {
    const seconds = await look(watch).catch((error) => {
      if (watch !== followed) return undefined;
      if (error.status === 404) keep("job", null, { lasting: true });
      badge(byId("job-state"), "unknown");
      fill(byId("job-outcome"), el("p", { class: "problems" }, error.message));
      return error.passing && RETRY_SECONDS;
    });
    if (!seconds) return;
    await pause(seconds);
  }
}

/** `listener` is told of the job whenever its status is new. */
export function setUpJob(listener) {
  onStatus = listener;
  byId("cancel").onclick = reporting(async () => {
    const { id } = followed;
    await call(`/v1/jobs/${id}/cancel`, { method: "POST" });
    if (followed.id === id) follow(id, { focus: true });
  });
}
