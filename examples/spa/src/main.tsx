import { ApolloProvider } from "@apollo/client/react";
import { createRoot } from "react-dom/client";
import { distinctUntilChanged, map } from "rxjs";
import { Account } from "./Account";
import { newClient } from "./client";
import { restore, session } from "./session";
import { Stories } from "./Stories";

const root = createRoot(document.getElementById("root")!);

// Each user gets a new client and new components, so nothing of the last one stays.
session
  .pipe(
    map((current) => current && current.viewer),
    distinctUntilChanged((a, b) => (a && a.id) === (b && b.id)),
  )
  .subscribe((user) =>
    root.render(
      <>
        <h1>The Harbour Post</h1>
        {user === undefined ? (
          <p>Waiting for the server…</p>
        ) : (
          <ApolloProvider client={newClient()} key={user?.id}>
            <Account email={user?.email} />
            <Stories userId={user?.id} />
          </ApolloProvider>
        )}
      </>,
    ),
  );

restore();
