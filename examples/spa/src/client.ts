import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { SetContextLink } from "@apollo/client/link/context";
import { ErrorLink } from "@apollo/client/link/error";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { relayStylePagination } from "@apollo/client/utilities";
import { createClient } from "graphql-ws";
import { from, switchMap } from "rxjs";
import { API, hasCode, headers, refresh } from "./session";

/** Make a new one when the user changes, so that nothing of the last one stays in its cache. */
export function newClient() {
  return new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === "subscription",
      socketLink(),
      httpLink(),
    ),
    cache: new InMemoryCache({
      typePolicies: { Query: { fields: { stories: relayStylePagination() } } },
    }),
  });
}

function httpLink() {
  return ApolloLink.from([
    new ErrorLink(({ error, operation, forward }) => {
      if (hasCode(error, "TOKEN_EXPIRED", "UNAUTHENTICATED")) {
        return from(refresh()).pipe(switchMap(() => forward(operation)));
      }
    }),
    new SetContextLink(() => ({ headers: headers() })),
    new PersistedQueryLink({ sha256, useGETForHashedQueries: true }),
    new HttpLink({ uri: API }),
  ]);
}

function socketLink() {
  let wasRefused = false;
  return new GraphQLWsLink(
    createClient({
      url: API.replace(/^http/, "ws"),
      retryAttempts: Infinity,
      shouldRetry: () => true,
      // The server closes with 4403 when the token is no longer good.
      on: { closed: (event) => (wasRefused = (event as CloseEvent).code === 4403) },
      async connectionParams() {
        if (wasRefused) await refresh().catch(console.warn);
        return headers();
      },
    }),
  );
}

async function sha256(text: string) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
