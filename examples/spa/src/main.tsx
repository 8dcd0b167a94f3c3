import { ApolloProvider } from "@apollo/client/react";
import { createRoot } from "react-dom/client";
import { Account } from "./Account";
import { newClient } from "./client";
import { refresh } from "./session";
import { Stories } from "./Stories";

const root = createRoot(document.getElementById("root")!);

function render() {
  root.render(
    <ApolloProvider client={newClient()} key={crypto.randomUUID()}>
      <h1>The Harbour Post</h1>
      <Account onChange={render} />
      <Stories />
    </ApolloProvider>,
  );
}

// The cookie may still hold a session from an earlier visit.
refresh().finally(render);
