// The project that is open, kept through a reload, and who is told when it changes.

import { notify, withdrawChoices } from "./notice.js";
import { keep, recall } from "./storage.js";
import { copy } from "./text/json.js";

export let project = recall("project");

let render;
let unkept = false;

/** The listener is told whether the forms must be built again, or only a value changed. */
export const onChange = (listener) => (render = listener);

/** Build the forms again, although the project is as it was. */
export const redraw = () => render(true);

export function changed({ rebuild = false } = {}) {
  const kept = keep("project", project, { lasting: true });
  withdrawChoices(); // an undo would take this change back too
  render(rebuild);
  if (!kept && !unkept) {
    notify("This browser cannot keep your work through a reload. Save the request.", {
      tone: "bad",
    });
  }
  unkept = !kept;
}

export function replace(next) {
  project = next;
  changed({ rebuild: true });
}

export function restructure(change) {
  change();
  changed({ rebuild: true });
}

/** Call it before a change, for the choice that a notice offers to take the change back. */
export function undoChoice() {
  const before = copy(project);
  return ["Undo", () => replace(before)];
}
