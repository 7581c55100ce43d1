// Shows a report in a tab of its own. A plain link could not carry the API key.

import { call } from "./api.js";
import { button, el, saveFile } from "./dom.js";
import { recall } from "./storage.js";

function fetchReport() {
  const query = new URLSearchParams(location.search);
  const units = query.get("units") === "us" ? "?units=us" : "";
  const headers = { Accept: "text/html" };
  const job = query.get("job");
  if (job) return call(`/v1/jobs/${encodeURIComponent(job)}/report${units}`, { headers });
  const asked = recall("report");
  if (!asked) throw new Error("Open it from the workbench.");
  return call(asked.route + units, { json: asked.body, headers });
}

try {
  const html = await (await fetchReport()).text();
  const report = new DOMParser().parseFromString(html, "text/html");
  document.title = report.title;
  document.head.append(...report.head.querySelectorAll("style"));
  document.body.replaceWith(report.body);
  const save = () => saveFile("report.html", new Blob([html], { type: "text/html" }));
  document.body.prepend(
    el(
      "div",
      { id: "report-tools" },
      button("Print", () => print()),
      button("Save", save),
    ),
  );
} catch (error) {
  document.getElementById("waiting").textContent = `The report cannot be shown. ${error.message}`;
}
