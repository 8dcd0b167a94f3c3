// The access token stays in memory. The refresh token is in a cookie that scripts cannot read.

import { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache } from "@apollo/client";
import { graphql } from "./gql";

export const API: string =
  import.meta.env.VITE_API_URL ?? `http://${location.hostname}:8000/graphql`;

const SIGN_IN = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password, useCookie: true) { accessToken }
  }
`);
const REFRESH = graphql(`mutation Refresh { refreshSession { accessToken } }`);
const SIGN_OUT = graphql(`mutation SignOut { signOut }`);

// Only these three calls carry the cookie.
const sessions = new ApolloClient({
  link: new HttpLink({ uri: API, credentials: "include" }),
  cache: new InMemoryCache(),
  defaultOptions: { mutate: { fetchPolicy: "no-cache" } },
});

let accessToken: string | undefined;
let refreshing: Promise<void> | undefined;

export function headers(): Record<string, string> {
  return accessToken ? { authorization: `Bearer ${accessToken}` } : {};
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return (
    CombinedGraphQLErrors.is(error) &&
    error.errors.some(({ extensions }) => codes.includes(String(extensions?.code)))
  );
}

export async function signIn(email: string, password: string) {
  const { data } = await sessions.mutate({ mutation: SIGN_IN, variables: { email, password } });
  accessToken = data?.signIn?.accessToken;
}

export async function signOut() {
  await sessions.mutate({ mutation: SIGN_OUT });
  accessToken = undefined;
}

/** Calls that come together share one refresh. If the session is over, we go on as nobody. */
export function refresh(): Promise<void> {
  refreshing ??= sessions
    .mutate({ mutation: REFRESH })
    .then(({ data }) => void (accessToken = data?.refreshSession?.accessToken))
    .catch((error) => {
      if (!hasCode(error, "UNAUTHENTICATED", "TOKEN_EXPIRED", "ACCOUNT_DISABLED")) throw error;
      accessToken = undefined;
    })
    .finally(() => (refreshing = undefined));
  return refreshing;
}
