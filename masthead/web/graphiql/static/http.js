// Sends GraphQL requests, and says in plain words when no answer came.

export const endpoint = location.origin + location.pathname;

/** Whether an error's code means that the server does not accept the token. */
export const isRefusal = (code) =>
  ["UNAUTHENTICATED", "TOKEN_EXPIRED", "ACCOUNT_DISABLED"].includes(code);

export const codeOf = (result) => result.errors?.[0]?.extensions?.code;

/** Returns the GraphQL response, with or without errors. Throws if there is none. */
export async function post(request, headers, signal) {
  const options = {
    method: "POST",
    headers: parseHeaders({ "content-type": "application/json", ...headers }),
    body: JSON.stringify(request),
    signal,
  };
  const response = await fetch(endpoint, options).catch(() => null);
  const result = await response?.json().catch(() => null);
  if (result?.data || result?.errors) return result;
  throw new Error(`The server is not answering${response ? ` (HTTP ${response.status})` : ""}.`);
}

function parseHeaders(headers) {
  try {
    return new Headers(headers);
  } catch {
    throw new Error("A header has a character that HTTP does not allow. Correct it in Headers.");
  }
}
