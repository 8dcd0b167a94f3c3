// Sends a form's entries, and answers the server's questions until it has an outcome.

import { ask, askToSignIn } from "./dialogs.js";
import { all } from "./dom.js";
import { request } from "./requests.js";

const TIME_LIMIT_MS = 150_000; // Longer than the server's default limit for a request.
const NO_ANSWER = "The server did not answer.";

/** Resolves to the console's JSON, or to its `page`. Anything else, such as a proxy's error page, throws. */
async function fetchResult(url, options) {
  const response = await request(url, { ...options, signal: AbortSignal.timeout(TIME_LIMIT_MS) });
  const text = await response.text().catch(() => "");
  if (response.headers.get("Content-Type") === "application/json" && text.startsWith("{")) {
    const result = JSON.parse(text);
    if (result.location || result.question || result.sentBefore || result.csrf) return result;
    throw new Error(typeof result.error === "string" ? result.error : NO_ANSWER);
  }
  const page = new DOMParser().parseFromString(text, "text/html");
  if (!page.getElementById("confirmation")) throw new Error(NO_ANSWER);
  return { page, isOk: response.ok, url: response.url };
}

export const fetchPage = (url) => fetchResult(url, {});

/**
 * Resolves to `{location}` if the form was saved, `{page}` if the server shows it again, `{sentBefore}`
 * if it has been saved with other content, or `{}` if the user cancelled. Throws any other failure.
 * `{sentBefore}` has `entries` if the rest of the changes can be sent to that address.
 */
export async function send(url, entries) {
  const body = new URLSearchParams(entries);
  let credentials = [];
  let hasNewToken = false;
  for (;;) {
    body.set("_csrf", document.querySelector("[name=_csrf]").value);
    const options = { method: "POST", headers: { "Masthead-Form": "script" }, body: new URLSearchParams([...body, ...credentials]) };
    const result = await fetchResult(url, options);
    const signIn = result.page?.querySelector("[data-sign-in]");
    credentials = [];
    if (result.csrf) {
      if (hasNewToken) throw new Error(result.error);
      hasNewToken = true;
      for (const input of all("[name=_csrf]")) input.value = result.csrf;
    } else if (result.question) {
      if (!(await ask(result.question, result.label))) return {};
      body.append("_confirmed", result.answer);
    } else if (signIn) {
      credentials = await askToSignIn(signIn);
      if (!credentials) throw new Error("Nothing was saved, because you did not sign in.");
    } else return result;
  }
}
