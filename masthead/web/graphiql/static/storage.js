// What GraphiQL keeps in localStorage: tabs, history and settings, but no headers or credentials.

const TABS = "graphiql:tabState";
const HISTORY = "graphiql:queries";
const WITH_OPERATIONS = [TABS, HISTORY, "graphiql:favorites"];
// GraphiQL also keeps a copy of the active tab. Variables cannot be cleaned without their query,
// so we answer for that copy from the tabs.
const OF_ACTIVE_TAB = ["graphiql:query", "graphiql:variables", "graphiql:headers"];

const SECRET_NAME = String.raw`\w*password|\w*token`;
const SECRET_VARIABLE = new RegExp(String.raw`\b(?:${SECRET_NAME})\s*:\s*\$(\w+)`, "gi");
const STRING = String.raw`"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?`;
const TOKEN = /\b(?:eyJ[\w-]+\.[\w-]+\.|mh[kr]_)[\w-]{20,}/g;

const keys = () => Object.keys(localStorage).filter((key) => key.startsWith("graphiql:"));

export const storage = {
  getItem(key) {
    if (!OF_ACTIVE_TAB.includes(key)) return localStorage.getItem(key);
    const saved = JSON.parse(localStorage.getItem(TABS));
    return saved?.tabs[saved.activeTabIndex]?.[key.split(":")[1]] ?? null;
  },
  setItem(key, text) {
    if (OF_ACTIVE_TAB.includes(key)) return localStorage.removeItem(key);
    if (WITH_OPERATIONS.includes(key)) {
      const clean = (_, value) => (value?.query === undefined ? value : withoutSecrets(value));
      text = JSON.stringify(JSON.parse(text, clean));
    }
    localStorage.setItem(key, text);
  },
  removeItem: (key) => localStorage.removeItem(key),
  clear: () => keys().forEach(storage.removeItem),
  get length() {
    return keys().length;
  },
};

/** Saves the tabs now. GraphiQL itself waits half a second. */
export const saveTabs = (tabs) => storage.setItem(TABS, JSON.stringify(tabs));

export const clearHistory = () => storage.removeItem(HISTORY);

/** A tab or a history entry with no result, no headers, and its passwords and tokens emptied. */
function withoutSecrets(operation) {
  const variables = [...(operation.query ?? "").matchAll(SECRET_VARIABLE)].map(([, name]) => name);
  const names = [SECRET_NAME, ...variables].join("|");
  // An argument, a variable's default value, or a key in JSON.
  const secret = new RegExp(
    String.raw`(\b(?:${names})"?\s*:\s*(?:\w+!?\s*=\s*)?)(?:${STRING})`,
    "gi",
  );
  const clean = (text) => text.replace(secret, '$1""').replace(TOKEN, "");
  // An empty value stays as it is, because GraphiQL tells "", null and undefined apart.
  return {
    ...operation,
    query: operation.query && clean(operation.query),
    variables: operation.variables && clean(operation.variables),
    headers: operation.headers && null,
    response: operation.response && null,
    hash: undefined, // It is a copy of the text.
  };
}

// Release 0.1 stored everything as it was typed.
for (const key of keys()) {
  try {
    storage.setItem(key, localStorage.getItem(key));
  } catch {
    storage.removeItem(key);
  }
}
