import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { SetContextLink } from "@apollo/client/link/context";
import { ErrorLink } from "@apollo/client/link/error";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { relayStylePagination } from "@apollo/client/utilities";
import { createClient } from "graphql-ws";
import { filter, from, switchMap } from "rxjs";
import { API, hasCode, headers, refresh, session } from "./session";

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
  const userId = session.value?.viewer?.id;
  return ApolloLink.from([
    new ErrorLink(({ error, operation, forward }) => {
      if (hasCode(error, "TOKEN_EXPIRED", "UNAUTHENTICATED")) {
        return from(refresh()).pipe(
          filter(() => session.value?.viewer?.id === userId), // Never send it as someone else.
          switchMap(() => forward(operation)),
        );
      }
    }),
    new SetContextLink(() => ({ headers: headers() })),
    new PersistedQueryLink({ sha256, useGETForHashedQueries: true }),
    new HttpLink({ uri: API.href }),
  ]);
}

function socketLink() {
  let wasRefused = false;
  return new GraphQLWsLink(
    createClient({
      url: API.href.replace(/^http/, "ws"),
      retryAttempts: Infinity,
      shouldRetry: () => true,
      // The default wait doubles without limit, so the list would stay stale after a long outage.
      retryWait: () => new Promise((done) => setTimeout(done, 1000 + Math.random() * 2000)),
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
