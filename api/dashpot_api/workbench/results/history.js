// Past jobs, newest first.

import { callJson } from "../api.js";
import { button, byId, el, fill, hint, listing, options } from "../dom.js";
import { reporting } from "../notice.js";
import { openRequest } from "../opening.js";
import { kindOfRoute, routeOfKind, routes, titleOf } from "../routes.js";
import { text } from "../text/formats.js";
import { conclusionBadge } from "./conclusion.js";
import { follow, requestOfJob, statusOf, timeOf, toneOf } from "./job.js";

const PAGE = 10;

let jobs = [];
let next, controller;

async function reopen(job) {
  openRequest(
    await requestOfJob(job),
    `the request of job ${job.id.slice(0, 8)}`,
    routeOfKind(job.kind),
  );
}

function show() {
  const act = (label, job, action) =>
    button(label, reporting(action), {
      class: "link",
      id: `${label[0]}-${job.id}`,
      "aria-label": `${label}, job ${job.id.slice(0, 8)}`,
    });
  const columns = [
    ["Submitted", "", timeOf],
    ["Kind", "", ({ kind }) => titleOf(routeOfKind(kind))],
    ["Project", "", ({ metadata }) => text.show(metadata?.project ?? "")],
    ["Status", "", (job) => el("span", { class: `badge ${toneOf(job)}` }, statusOf(job))],
    ["Conclusion", "", conclusionBadge],
    [
      "Job",
      "",
      (job) => [
        act("Show", job, () => follow(job.id, { focus: true })),
        act("Load request", job, () => reopen(job)),
      ],
    ],
  ];
  fill(
    byId("history"),
    jobs.length ? listing("Jobs", columns, jobs, "words") : hint("No jobs were found."),
  );
  if (!next && document.activeElement === byId("more"))
    byId("history-title").focus({ preventScroll: true });
  byId("more").hidden = !next;
}

/** A page may be empty before the list ends, so this reads on until it finds a job. */
async function read(path, earlier) {
  controller?.abort();
  const { signal } = (controller = new AbortController());
  try {
    let page = { jobs: [], next: path };
    while (page.next && !page.jobs.length) page = await callJson(page.next, { signal });
    signal.throwIfAborted();
    [jobs, next] = [[...earlier, ...page.jobs], page.next];
    show();
  } catch (error) {
    if (!signal.aborted) fill(byId("history"), el("p", { class: "problems" }, error.message));
  }
}

export function listJobs() {
  const filter = [...new FormData(byId("filter"))].map(([name, value]) => [name, value.trim()]);
  const query = new URLSearchParams([...filter.filter(([, value]) => value), ["limit", PAGE]]);
  if (query.get("metadata")?.includes(":") === false)
    query.set("metadata", `project:${query.get("metadata")}`);
  return read(`/v1/jobs?${query}`, []);
}

/** Bring one job's row up to date, and leave the pages that are open as they are. */
export function updateListed(job) {
  if (!jobs.some(({ id }) => id === job.id)) return;
  jobs = jobs.map((each) => (each.id === job.id ? job : each));
  show();
}

export function setUpHistory() {
  const filter = byId("filter");
  const queued = [...routes].filter(([, route]) => route.queued);
  fill(
    filter.elements.kind,
    options([["", "Any"], ...queued.map(([route]) => [kindOfRoute(route), titleOf(route)])]),
  );
  for (const select of filter.querySelectorAll("select")) select.onchange = listJobs;
  filter.onsubmit = (event) => {
    event.preventDefault();
    listJobs();
  };
  byId("more").onclick = () => read(next, jobs);
}
