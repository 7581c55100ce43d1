// A result's conclusion, as the service gives it.

import { el } from "../dom.js";

const SHOWN = {
  passed: ["Passed", "good"],
  failed: ["Failed", "bad"],
  not_verified: ["Not verified", "warn"],
  informative: ["Informative", ""],
};

const shown = ({ status }) => SHOWN[status] ?? [status, ""];

export function conclusionOf({ conclusion }) {
  if (!conclusion) return null;
  const [word, tone] = shown(conclusion);
  const reasons = conclusion.reasons.map(({ message }) => el("li", {}, message));
  return [
    el("p", { class: `verdict ${tone}` }, `${word}. ${conclusion.summary}`),
    reasons.length > 0 && el("ul", { class: "reasons" }, reasons),
  ];
}

export function conclusionBadge({ conclusion }) {
  if (!conclusion) return "";
  const [word, tone] = shown(conclusion);
  return el("span", { class: `badge ${tone}`, title: conclusion.summary }, word);
}

/** The warnings that are not already among the conclusion's reasons. */
export const otherWarnings = ({ warnings = [], conclusion }) =>
  warnings.filter(({ message }) => !conclusion?.reasons.some((r) => r.message.startsWith(message)));
