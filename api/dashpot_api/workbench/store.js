// The project that is open, kept through a reload, and who is told when it changes.

import { notify } from "./notice.js";
import { keep, recall } from "./storage.js";
import { copy } from "./text/json.js";

export let project = recall("project");

const listeners = [];
let unkept = false;

/** A listener is told whether the forms must be built again, or only a value changed. */
export const onChange = (listener) => listeners.push(listener);

export function changed({ rebuild = false } = {}) {
  const kept = keep("project", project, { lasting: true });
  for (const listener of listeners) listener(rebuild);
  if (!kept && !unkept) {
    notify("This browser cannot keep your work through a reload. Save the request.", { tone: "bad" });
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
