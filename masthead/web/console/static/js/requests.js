// Requests that scripts make to the console.

/** Fetches JSON, with a POST if there is a body. Throws an error that can be shown to the user. */
export async function fetchJson(url, body, signal) {
  const headers = { Accept: "application/json" };
  if (body) headers["X-CSRF-Token"] = document.querySelector("[name=_csrf]").value;
  headers["Masthead-Tenant"] = document.querySelector("[name=_tenant]")?.value ?? "";
  const response = await fetch(url, { method: body ? "POST" : "GET", headers, body, signal }).catch(() => {
    throw new Error("The server cannot be reached. Check your connection, and try again.");
  });
  const result = await response.json().catch(() => ({ error: "The server did not answer." }));
  if (!response.ok || result.error) throw new Error(result.error);
  return result;
}
