// Puts the page together.

import { watchConnection } from "./connection.js";
import { byId, fill } from "./dom.js";
import { analysisForm } from "./forms/analysis.js";
import { buildingForm, isSpatial } from "./forms/building.js";
import { showValues } from "./forms/controls.js";
import { dampersForm } from "./forms/dampers.js";
import { drawErrors } from "./forms/errors.js";
import { framesForm } from "./forms/frames.js";
import { hazardForm } from "./forms/hazard.js";
import { reporting } from "./notice.js";
import { loadExamples, setUpOpening } from "./opening.js";
import { setUpRequest, updateRequest } from "./request.js";
import { setUpDesign, updateDesign } from "./results/design.js";
import { listJobs, setUpHistory, updateListed } from "./results/history.js";
import { follow, markOutdated, setUpJob } from "./results/job.js";
import { loadRoutes, routes } from "./routes.js";
import { onChange, project } from "./store.js";

const FORMS = {
  building: buildingForm,
  frames: framesForm,
  hazard: hazardForm,
  dampers: dampersForm,
  analysis: analysisForm,
};

let spatial;

function render(rebuild) {
  const build = (ids) => ids.forEach((id) => fill(byId(id), FORMS[id]()));
  // Typing a frame's position can make the building 3D. That table is left as it is being typed.
  const stale = Object.keys(FORMS).filter(
    (id) => rebuild || (spatial !== isSpatial() && !byId(id).contains(document.activeElement)),
  );
  spatial = isSpatial();
  build(stale);
  if (stale.length) drawErrors();
  showValues();
  document.querySelector("main").hidden = false;
  updateDesign();
  updateRequest();
  markOutdated();
}

const start = reporting(async () => {
  if (!routes.size) {
    await loadRoutes();
    setUpHistory();
  }
  if (project) {
    render(!byId("building").hasChildNodes());
    updateDesign({ force: true });
  }
  await loadExamples();
  follow();
  await listJobs();
});

onChange(render);
watchConnection(start);
setUpOpening();
setUpDesign();
setUpRequest();
setUpJob(updateListed);
start();
