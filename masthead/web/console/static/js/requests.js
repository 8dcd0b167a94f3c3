// Requests that scripts make to the console.

/** Like `fetch`, but it throws an error that can be shown to the user. */
export const request = (url, options) =>
  fetch(url, options).catch(() => {
    throw new Error("The server cannot be reached. Check your connection, and try again.");
  });

/** Fetches JSON, with a POST if there is a body. Throws an error that can be shown to the user. */
export async function fetchJson(url, body, signal) {
  const headers = { Accept: "application/json", "Masthead-Form-User": document.body.dataset.user ?? "" };
  if (body) headers["X-CSRF-Token"] = document.querySelector("[name=_csrf]").value;
  headers["Masthead-Tenant"] = document.querySelector("[name=_tenant]")?.value ?? "";
  const response = await request(url, { method: body ? "POST" : "GET", headers, body, signal });
  const result = await response.json().catch(() => null);
  if (!response.ok || !result || result.error) throw new Error(result?.error ?? "The server did not answer.");
  return result;
}
