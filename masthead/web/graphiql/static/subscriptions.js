// Keeps a subscription running as the current caller, through new tokens and outages.

import { endpoint } from "./http.js";
import * as session from "./session.js";

const TOKEN_REFUSED = 4403;
const RETRY_MS = 2_000;

export function subscribe(request, own, observer) {
  let connection; // Its headers, and the function that closes it.
  let hasStarted = false;
  let retry;

  const currentHeaders = () => JSON.stringify(session.headers(own));
  const report = (message) => observer.next({ errors: [{ message }] });
  // A socket cannot change its headers, so a new token or tenant needs a new socket.
  const stopWatching = session.watch(({ overrides }) => {
    for (const name in overrides) if (!(name in session.state.overrides)) delete own[name];
    if (connection && connection.headers !== currentHeaders()) connect();
  });

  function connect() {
    disconnect();
    const client = graphqlWs.createClient({
      url: endpoint.replace(/^http/, "ws"),
      connectionParams: session.headers(own),
      retryAttempts: 0,
      on: { connected: () => (hasStarted = true) },
    });
    const current = { headers: currentHeaders() };
    connection = current;
    current.close = client.subscribe(hasStarted ? withRefetch(request) : request, {
      next: (result) => observer.next(result),
      error: (cause) => connection === current && recover(cause, current),
      complete: () => connection === current && finish(),
    });
  }

  async function recover(cause, failed) {
    if (Array.isArray(cause)) return finish(cause);
    await session.check();
    if (connection !== failed) return; // It was stopped, or has connected with a new token.
    if (cause.code === TOKEN_REFUSED && !session.state.outage) {
      finish([{ message: `The token was refused (${cause.reason}). Replace it, or sign in.` }]);
    } else if (cause.code === 4400) {
      finish([{ message: cause.reason }]);
    } else {
      report("There is no WebSocket connection to the server. Trying again…");
      hasStarted = true;
      retry = setTimeout(connect, RETRY_MS);
    }
  }

  function disconnect() {
    clearTimeout(retry);
    const last = connection;
    connection = null;
    last?.close();
  }

  function unsubscribe() {
    stopWatching();
    disconnect();
  }

  function finish(errors) {
    unsubscribe();
    if (errors) observer.next({ errors });
    observer.complete();
  }

  connect();
  return { unsubscribe };
}

/** Sets `refetchOnStart`, because events may have been missed between two sockets. */
function withRefetch(request) {
  const { parse, parseValue, print, visit } = GraphiQL.GraphQL;
  const name = { kind: "Name", value: "refetchOnStart" };
  const variables = { ...request.variables };
  const document = visit(parse(request.query), {
    OperationDefinition: (node) => (node.operation === "subscription" ? undefined : false),
    FragmentDefinition: (node) =>
      node.typeCondition.name.value === "Subscription" ? undefined : false,
    Field(node, _key, _parent, _path, ancestors) {
      if (ancestors.some(({ kind }) => kind === "Field")) return false;
      const given = node.arguments.find((each) => each.name.value === name.value);
      if (given?.value.kind === "Variable") {
        variables[given.value.name.value] = true;
        return false;
      }
      const refetch = { kind: "Argument", name, value: parseValue("true") };
      return { ...node, arguments: [...node.arguments.filter((each) => each !== given), refetch] };
    },
  });
  return { ...request, query: print(document), variables };
}
