// The page's tokens and tenant. They are stored per tab, so two tabs can be two users.

export const endpoint = location.origin + location.pathname;

const KEY = `masthead:${location.pathname}`;
const TOKENS = "accessToken refreshToken expiresAt";

const state = JSON.parse(sessionStorage.getItem(KEY)) ?? { tokens: null, tenant: "" };
let refreshing = null;

function saveState(changes) {
  sessionStorage.setItem(KEY, JSON.stringify(Object.assign(state, changes)));
}

export const tenant = () => state.tenant;
export const pickTenant = (tenant) => saveState({ tenant });
const codeOf = (errors) => errors?.[0]?.extensions?.code;

export function headers() {
  return {
    ...(state.tokens && { authorization: `Bearer ${state.tokens.accessToken}` }),
    ...(state.tenant && { "masthead-tenant": state.tenant }),
  };
}

// Headers from GraphiQL's own editor override the session's.
export async function post(request, own = {}) {
  const send = async () => {
    const all = new Headers({ "content-type": "application/json", ...headers() });
    for (const [name, value] of Object.entries(own)) all.set(name, value);
    const body = JSON.stringify(request);
    return (await fetch(endpoint, { method: "POST", headers: all, body })).json();
  };
  const result = await send();
  return codeOf(result.errors) === "TOKEN_EXPIRED" && (await refresh()) ? send() : result;
}

export async function refresh() {
  if (!state.tokens?.refreshToken) return false;
  refreshing ??= call(
    `mutation($refreshToken: String) { refreshSession(refreshToken: $refreshToken) { ${TOKENS} } }`,
    { refreshToken: state.tokens.refreshToken },
  ).finally(() => (refreshing = null));
  const tokens = await refreshing.catch(() => null);
  if (tokens) saveState({ tokens });
  return Boolean(tokens);
}

export async function signIn(email, password) {
  const tokens = await call(
    `mutation($email: String!, $password: String!) {
      signIn(email: $email, password: $password) { ${TOKENS} }
    }`,
    { email, password },
  );
  saveState({ tokens });
}

export async function signOut() {
  const { refreshToken } = state.tokens;
  saveState({ tokens: null, tenant: "" });
  await call("mutation($refreshToken: String) { signOut(refreshToken: $refreshToken) }", {
    refreshToken,
  });
}

export async function viewer() {
  if (!state.tokens) return null;
  const { data, errors } = await post({ query: "{ me { email roles tenants tenant } }" });
  if (["UNAUTHENTICATED", "TOKEN_EXPIRED", "ACCOUNT_DISABLED"].includes(codeOf(errors))) {
    saveState({ tokens: null });
  }
  return data?.me ?? null;
}

async function call(query, variables) {
  const { data, errors } = await post({ query, variables }, { authorization: "" });
  if (errors) throw new Error(errors[0].message);
  return Object.values(data)[0];
}
