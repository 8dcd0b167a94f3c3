// The one place that knows who is signed in. All tabs share a session: its refresh token is in a
// cookie that scripts cannot read, and each tab keeps an access token in memory.

import { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache } from "@apollo/client";
import { BehaviorSubject, defer, retry } from "rxjs";
import { graphql } from "./gql";
import type { SessionPartsFragment } from "./gql/graphql";

export const API = new URL(import.meta.env.VITE_API_URL ?? "http://localhost:8000/graphql");
// The cookie works only within one site, and these two names count as different sites.
const LOOPBACK = ["localhost", "127.0.0.1"];
if ([API, location].every((url) => LOOPBACK.includes(url.hostname))) API.hostname = location.hostname;

graphql(`fragment SessionParts on AuthSession { accessToken viewer { id email } }`);
const SIGN_IN = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password, useCookie: true) { accessToken }
  }
`);
const REFRESH = graphql(`mutation Refresh { refreshSession { ...SessionParts } }`);
const SIGN_OUT = graphql(`mutation SignOut { signOut }`);

// Only these three calls carry the cookie.
const { mutate } = new ApolloClient({
  link: new HttpLink({ uri: API.href, credentials: "include" }),
  cache: new InMemoryCache(),
  defaultOptions: { mutate: { fetchPolicy: "no-cache" } },
});
const otherTabs = new BroadcastChannel("session");

/** Null if nobody is signed in, and undefined until the server has said. */
export const session = new BehaviorSubject<SessionPartsFragment | null | undefined>(undefined);

export function headers(token = session.value?.accessToken): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return (
    CombinedGraphQLErrors.is(error) &&
    error.errors.some(({ extensions }) => codes.includes(String(extensions?.code)))
  );
}

/** Finds out whose session the cookie holds, and keeps asking through an outage. */
export function restore() {
  session.next(undefined);
  defer(refresh).pipe(retry({ delay: 2000 })).subscribe();
}

/** Gets a new access token. If the session is over, we go on as nobody. */
export async function refresh() {
  await navigator.locks.request("session", async () => {
    try {
      session.next((await mutate({ mutation: REFRESH })).data?.refreshSession ?? null);
    } catch (error) {
      if (!hasCode(error, "UNAUTHENTICATED", "TOKEN_EXPIRED", "ACCOUNT_DISABLED")) throw error;
      session.next(null);
    }
  });
}

export async function signIn(email: string, password: string) {
  const { data } = await mutate({ mutation: SIGN_IN, variables: { email, password } });
  otherTabs.postMessage("signed in");
  await refresh(); // This also shows whether the browser has kept the cookie.
  if (session.value) return;
  await mutate({ mutation: SIGN_OUT, context: { headers: headers(data?.signIn?.accessToken) } });
  throw new Error("The browser refused the cookie. Serve the app and the API from one site.");
}

/** Changes nothing if it fails, because the session is then still valid. */
export async function signOut() {
  await navigator.locks.request("session", () =>
    mutate({ mutation: SIGN_OUT, context: { headers: headers() } }),
  );
  otherTabs.postMessage("signed out");
  forget();
}

function forget() {
  sessionStorage.removeItem("drafts");
  session.next(null);
}

otherTabs.onmessage = ({ data }) => (data === "signed out" ? forget() : restore());
