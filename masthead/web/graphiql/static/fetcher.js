// Runs GraphiQL's operations as the current caller.

import { codeOf, isRefusal, post } from "./http.js";
import * as session from "./session.js";
import { subscribe } from "./subscriptions.js";

const { state } = session;

export async function fetcher(request, options = {}) {
  const own = lowerCaseKeys(options.headers);
  const type = operationType(request);
  if (type === "subscription") {
    return { subscribe: (observer) => subscribe(request, own, observer) };
  }
  try {
    const result = await send(request, own);
    if (type === "mutation") session.check(); // It may have changed the roles, or signed out.
    const isFromEditor = "documentAST" in options;
    return isFromEditor ? result : withoutUnusableFields(result);
  } catch (error) {
    session.check();
    return { errors: [{ message: error.message }] };
  }
}

export function lowerCaseKeys(headers) {
  const entries = Object.entries(headers ?? {});
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

async function send(request, own) {
  if (state.user === undefined) await session.check();
  if (state.user === undefined) throw new Error(state.outage);
  const { token, user } = state;
  const result = await post(request, session.headers(own));
  // An anonymous caller is refused in the same words, and has nothing to renew.
  if (!isRefusal(codeOf(result)) || !(token || own.authorization)) return result;
  await session.check();
  const isRenewed = !own.authorization && state.token !== token && state.user?.id === user.id;
  return isRenewed && codeOf(result) === "TOKEN_EXPIRED"
    ? post(request, session.headers(own))
    : result;
}

// GraphiQL offers a parsed document, but that one lags behind the editor.
function operationType({ query, operationName }) {
  const { getOperationAST, parse } = GraphiQL.GraphQL;
  try {
    return getOperationAST(parse(query), operationName).operation;
  } catch {
    return null; // The server will report the syntax error.
  }
}

/** The explorer sorts by name, so it would open on `admin` fields that the caller cannot use. */
function withoutUnusableFields(introspection) {
  if (state.caller?.abilities.some((key) => /^(admin|tenant)\./.test(key))) return introspection;
  for (const type of introspection.data?.__schema.types ?? []) {
    if (["Query", "Mutation"].includes(type.name)) {
      type.fields = type.fields.filter(({ name }) => !/^admin[A-Z]/.test(name));
    }
  }
  return introspection;
}
