// The one message at the foot of the window, which says what has just happened.

import { button, byId, el, fill } from "./dom.js";

let timer;

const dismiss = () => fill(byId("notice"));

export const withdrawChoices = () => byId("notice").querySelector("button + button") && dismiss();

/** `choices` are [text, action] pairs. A message that has any, or a tone, stays until dismissed. */
export function notify(text, { choices = [], tone = "" } = {}) {
  clearTimeout(timer);
  const buttons = [...choices, ["Dismiss", () => {}]].map(([label, act]) =>
    button(label, () => {
      dismiss();
      act();
    }),
  );
  fill(byId("notice"), el("div", { class: tone }, el("p", {}, text), buttons));
  if (!choices.length && !tone) timer = setTimeout(dismiss, 5000);
}

/** An action whose failure is told to the user. */
export const reporting =
  (action) =>
  async (...given) => {
    try {
      await action(...given);
    } catch (error) {
      notify(error.message, { tone: "bad" });
    }
  };
