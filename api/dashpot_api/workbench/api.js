// Calls to the service, with the API key, and its refusals in plain words.

import { keep, recall } from "./storage.js";

/** `status` is 0 if nothing answered. `errors` are a 422's {pointer, detail}. */
export class Refusal extends Error {
  constructor(message, status, errors = []) {
    super(message);
    Object.assign(this, { status, errors, passing: [0, 429, 502, 503, 504].includes(status) });
  }
}

/** The page's part: `askForKey` resolves to whether to try again. */
export const hooks = { askForKey: async () => false, reached: () => {} };

let key = recall("key");

export const hasKey = () => Boolean(key);

export function setKey(text) {
  key = text;
  keep("key", key);
}

async function refusal(response) {
  const { status } = response;
  const problem = await response.json().catch(() => ({}));
  const seconds = response.headers.get("Retry-After");
  const words = [
    status === 429 && "The service is busy.",
    status > 501 && "The service is unavailable just now.",
    status === 401
      ? "The service needs a valid API key."
      : (problem.detail ?? `It answered ${status}.`),
    status !== 409 && /^\d+$/.test(seconds) && `Try again in ${seconds} s.`,
  ];
  return new Refusal(words.filter(Boolean).join(" "), status, problem.errors);
}

/** The response, if it is a success. With `json`, the request is a POST of it. */
export async function call(path, { json, headers, ...rest } = {}) {
  const post = json !== undefined && { method: "POST", body: JSON.stringify(json) };
  for (;;) {
    const sent = key;
    const response = await fetch(path, {
      ...post,
      ...rest,
      headers: {
        Accept: "application/json",
        ...(post && { "Content-Type": "application/json" }),
        ...(sent && { Authorization: `Bearer ${sent}` }),
        ...headers,
      },
    }).catch((error) => {
      if (error.name === "AbortError") throw error;
      hooks.reached(false);
      throw new Refusal("The service cannot be reached.", 0);
    });
    hooks.reached(true);
    if (response.ok) return response;
    const again = response.status === 401 && (sent !== key || (await hooks.askForKey()));
    if (!again) throw await refusal(response);
  }
}

export const callJson = async (path, options) => (await call(path, options)).json();
