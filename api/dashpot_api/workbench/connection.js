// Asks for the API key, says when the service is away, and notices when it is back.

import { call, hasKey, hooks, setKey } from "./api.js";
import { byId } from "./dom.js";

const RETRY_MS = 3000;

/** `resume` is called when calls that failed may now succeed. */
export function watchConnection(resume) {
  const [dialog, input, change, banner] = ["key-dialog", "key", "change-key", "service"].map(byId);
  let asking, declined, away, timer;

  function ask(refused) {
    asking ??= new Promise((resolve) => {
      byId("key-error").textContent = refused ? "The service did not accept that key." : "";
      change.hidden = false;
      dialog.returnValue = "";
      dialog.showModal();
      dialog.onclose = () => {
        declined = !dialog.returnValue;
        if (!declined) setKey(input.value.trim());
        input.value = "";
        asking = null;
        say(
          declined &&
            (refused || !hasKey()) &&
            "Nothing can be computed until you give an API key.",
        );
        resolve(!declined);
      };
    });
    return asking;
  }

  function say(text) {
    banner.hidden = !text;
    banner.textContent = text || "";
  }

  hooks.askForKey = () => !declined && ask(hasKey());
  hooks.reached = (reached) => {
    clearTimeout(timer);
    if (!reached) timer = setTimeout(() => call("/healthz").catch(() => {}), RETRY_MS);
    if (reached === !away) return;
    away = !reached;
    say(
      away && "The service cannot be reached. Your work is kept here, and the page keeps trying.",
    );
    if (reached) resume();
  };
  change.hidden = !hasKey();
  change.onclick = async () => (await ask(false)) && resume();
}
