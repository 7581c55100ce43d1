// What the browser keeps. Each tab has its own values; a new tab starts from the lasting ones.

import { parseJson } from "./text/json.js";

const PREFIX = "dashpot.1."; // with the format's version

export function recall(name) {
  try {
    return parseJson(sessionStorage.getItem(PREFIX + name) ?? localStorage.getItem(PREFIX + name));
  } catch {
    return null;
  }
}

/** False if the browser has no room, or keeps nothing. */
export function keep(name, value, { lasting = false } = {}) {
  try {
    const text = JSON.stringify(value);
    sessionStorage.setItem(PREFIX + name, text);
    if (lasting) localStorage.setItem(PREFIX + name, text);
    return true;
  } catch {
    return false;
  }
}
