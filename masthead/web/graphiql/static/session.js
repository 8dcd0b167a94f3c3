// Knows who is calling. The bar, the requests and the subscriptions all follow this one state.
//
// All tabs share one session. Its refresh token is in an HttpOnly cookie, so no tab can hold an
// old one. The tenant and the Headers editor belong to the tab.

import { codeOf, isRefusal, post } from "./http.js";

const KEY = `masthead:${location.pathname}`;
const TENANT = /^(|\*|[a-z0-9][a-z0-9_-]*)$/;
const ME = "{ me { id email roles abilities tenants tenant } }";
const RETRY_MS = 2_000;
const CHECK_MS = 60_000;
const TIMEOUT_MS = 30_000;

const saved = JSON.parse(sessionStorage.getItem(KEY)) ?? {};
const otherTabs = new BroadcastChannel(KEY);
const listeners = new Set();
let queue = Promise.resolve();
let nextCheck;

export const state = {
  token: saved.token ?? null,
  tenant: TENANT.test(saved.tenant ?? "") ? (saved.tenant ?? "") : "",
  /** The signed-in user. Null if there is none, and undefined until the server has said. */
  user: undefined,
  /** The `authorization` and `masthead-tenant` of the Headers editor, which override the above. */
  overrides: {},
  /** Who the requests run as, with the overrides. */
  caller: undefined,
  /** Why the server refuses the overrides. */
  refusal: "",
  /** Why the server could not be asked. */
  outage: "",
  /** Whether the last session ended without a sign-out. */
  hasEnded: false,
};

/** Calls `listener` after each change, with the state before it. Returns a function that stops. */
export function watch(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function update(changes) {
  const before = { ...state };
  Object.assign(state, changes);
  sessionStorage.setItem(KEY, JSON.stringify({ token: state.token, tenant: state.tenant }));
  for (const listener of [...listeners]) listener(before);
}

/** The headers that name the caller. Those in `own` win. */
export function headers(own = {}, { token, tenant } = state) {
  return {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(tenant && { "masthead-tenant": tenant }),
    ...own,
  };
}

/** Asks the server who is calling, and renews the token if needed. It never throws. */
export const check = () => inTurn(load);

export function signIn(email, password) {
  return inTurn(async () => {
    const { accessToken } = await callWithCookie(
      `mutation($email: String!, $password: String!) {
        signIn(email: $email, password: $password, useCookie: true) { accessToken }
      }`,
      { email, password },
    );
    otherTabs.postMessage(accessToken);
    await adopt(accessToken);
  });
}

/** Changes nothing if it fails, because the session is then still valid. */
export function signOut() {
  return inTurn(async () => {
    await callWithCookie("mutation { signOut }", {}, headers());
    otherTabs.postMessage(null);
    await adopt(null);
  });
}

export function pickTenant(tenant) {
  if (!TENANT.test(tenant)) {
    throw new Error(`“${tenant}” is not a tenant's slug. Use a–z, digits, - and _.`);
  }
  update({ tenant });
  return check();
}

export function override(overrides) {
  if (JSON.stringify(overrides) === JSON.stringify(state.overrides)) return;
  update({ overrides, caller: undefined, refusal: "" });
  check();
}

/** Takes on the outcome of a sign-in or a sign-out, in this tab or another. */
function adopt(token) {
  const user = token ? undefined : null;
  update({ token, user, caller: user, hasEnded: false, tenant: token ? state.tenant : "" });
  return load();
}

async function load() {
  try {
    const session = await currentSession();
    const { overrides } = state;
    const caller = Object.keys(overrides).length
      ? await callerWith(headers(overrides, { ...state, ...session }))
      : { caller: session.user, refusal: "" };
    const hasEnded = !session.user && (state.hasEnded || Boolean(state.token));
    update({ ...session, ...(overrides === state.overrides && caller), hasEnded, outage: "" });
  } catch (error) {
    update({ outage: error.message });
  }
  clearTimeout(nextCheck);
  nextCheck = setTimeout(checkIfVisible, state.outage ? RETRY_MS : CHECK_MS);
}

async function currentSession() {
  const userOf = (token) =>
    token && call(ME, {}, headers({}, { ...state, token })).catch(nullIfRefused);
  const user = await userOf(state.token);
  if (user) return { token: state.token, user };
  const renewal = callWithCookie("mutation { refreshSession { accessToken } }");
  const token = (await renewal.catch(nullIfRefused))?.accessToken ?? null;
  return { token, user: await userOf(token) };
}

function callerWith(headers) {
  return call(ME, {}, headers).then(
    (caller) => ({ caller, refusal: "" }),
    (error) => ({ caller: null, refusal: error.message }),
  );
}

/** Runs one change at a time, in all tabs together. Plain HTTP has locks only on localhost. */
function inTurn(task) {
  const result = queue.then(() => navigator.locks?.request(KEY, task) ?? task());
  queue = result.catch(() => {});
  return result;
}

function callWithCookie(query, variables, headers) {
  return call(query, variables, { ...headers, "masthead-client": "graphiql" });
}

async function call(query, variables, headers) {
  const result = await post({ query, variables }, headers, AbortSignal.timeout(TIMEOUT_MS));
  if (result.errors) throw new Error(result.errors[0].message, { cause: codeOf(result) });
  return Object.values(result.data)[0];
}

function nullIfRefused(error) {
  if (isRefusal(error.cause)) return null;
  throw error;
}

function checkIfVisible() {
  if (!document.hidden) check();
}

otherTabs.onmessage = ({ data: token }) => inTurn(() => adopt(token));
document.addEventListener("visibilitychange", checkIfVisible);
