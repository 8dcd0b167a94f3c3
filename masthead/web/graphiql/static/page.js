import * as session from "./session.js";

const element = (id) => document.getElementById(id);

if (!window.GraphiQL) {
  element("problem").textContent =
    "GraphiQL did not load. To use it offline, install Masthead where npm is present.";
}

const root = ReactDOM.createRoot(element("graphiql"));
const plugins = [GraphiQLPluginExplorer.explorerPlugin({ showAttribution: false })];

// GraphiQL offers a parsed document, but that one lags behind the editor.
function isSubscription({ query, operationName }) {
  const { getOperationAST, parse } = GraphiQL.GraphQL;
  try {
    return getOperationAST(parse(query), operationName).operation === "subscription";
  } catch {
    return false; // The server will report the syntax error.
  }
}

function fetcher(request, { headers } = {}) {
  return isSubscription(request)
    ? { subscribe: (observer) => subscribe(request, headers, observer) }
    : session.post(request, headers);
}

function subscribe(request, headers, observer) {
  let hasExpired = false;
  const client = graphqlWs.createClient({
    url: session.endpoint.replace(/^http/, "ws"),
    async connectionParams() {
      if (hasExpired) await session.refresh();
      return { ...session.headers(), ...headers };
    },
    on: { closed: ({ reason }) => (hasExpired = reason === "TOKEN_EXPIRED") },
    shouldRetry: () => hasExpired,
  });
  const unsubscribe = client.subscribe(request, {
    ...observer,
    error(cause) {
      const message = cause.reason || "The connection was lost.";
      observer.next({ errors: Array.isArray(cause) ? cause : [{ message }] });
      observer.complete();
    },
  });
  return { unsubscribe };
}

async function render() {
  const viewer = await session.viewer();
  element("sign-in").hidden = Boolean(viewer);
  element("sign-out").hidden = !viewer;
  const roles = viewer?.roles.length ? ` (${viewer.roles.join(", ")})` : "";
  element("viewer").textContent = viewer ? viewer.email + roles : "";
  element("tenant").value = session.tenant();
  element("tenant").placeholder = viewer?.tenant ?? "Tenant";
  element("tenants").replaceChildren(...(viewer?.tenants ?? []).map((slug) => new Option(slug)));
  root.render(
    React.createElement(GraphiQL, {
      // Each caller has a schema of their own, and a new function makes GraphiQL fetch it again.
      fetcher: (...args) => fetcher(...args),
      defaultQuery: element("graphiql").dataset.examples,
      plugins,
    }),
  );
}

function on(id, type, action) {
  element(id).addEventListener(type, async (event) => {
    event.preventDefault();
    element("problem").textContent = "";
    try {
      await action(event.target);
      await render();
    } catch (error) {
      element("problem").textContent = error.message;
    }
  });
}

on("sign-in", "submit", async (form) => {
  await session.signIn(form.email.value, form.password.value);
  form.reset();
});
on("sign-out", "click", session.signOut);
on("tenant", "change", (input) => session.pickTenant(input.value.trim()));
await render();
