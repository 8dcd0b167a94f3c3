// Shows GraphiQL, and keeps it in step with the session.

import { fetcher, lowerCaseKeys } from "./fetcher.js";
import * as session from "./session.js";
import { clearHistory, saveTabs, storage } from "./storage.js";

const { useEditorContext, useExecutionContext } = GraphiQL.React;
const { state } = session;
const CALLER_HEADERS = ["authorization", "masthead-tenant"];

const container = document.getElementById("graphiql");
const root = ReactDOM.createRoot(container);
const plugins = [GraphiQLPluginExplorer.explorerPlugin({ showAttribution: false })];

let editors, execution; // GraphiQL's own state.
let generation = 0;
let shownSchema;

/** Takes headers out of the Headers editor, so that the bar applies again. */
export function removeHeaders(...names) {
  const entries = Object.entries(parseHeaders(editors?.headerEditor?.getValue()));
  const kept = entries.filter(([name]) => !names.includes(name.toLowerCase()));
  if (kept.length === entries.length) return;
  editors.headerEditor.setValue(kept.length ? JSON.stringify(Object.fromEntries(kept)) : "");
}

/** Exposes GraphiQL's state to this module, and reports the active tab's headers. */
function Bridge() {
  editors = useEditorContext();
  execution = useExecutionContext();
  const text = editors.tabs[editors.activeTabIndex].headers;
  React.useEffect(() => {
    const entries = Object.entries(lowerCaseKeys(parseHeaders(text)));
    session.override(Object.fromEntries(entries.filter(([name]) => CALLER_HEADERS.includes(name))));
  }, [text]);
  return null;
}

function parseHeaders(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {}; // GraphiQL sends nothing until they are valid.
  }
}

function saveTypedText() {
  if (!editors?.queryEditor || !editors.variableEditor) return;
  const { tabs, activeTabIndex, queryEditor, variableEditor } = editors;
  const typed = { query: queryEditor.getValue(), variables: variableEditor.getValue() };
  const active = { ...tabs[activeTabIndex], ...typed };
  saveTabs({ activeTabIndex, tabs: tabs.with(activeTabIndex, active) });
}

/** Starts GraphiQL again from its storage, which has no results, headers or credentials. */
function forgetUser() {
  execution?.stop();
  saveTypedText();
  clearHistory();
  editors = execution = null;
  generation += 1;
}

function render() {
  const props = {
    key: generation,
    fetcher: (...args) => fetcher(...args), // A new function makes GraphiQL fetch the schema again.
    defaultQuery: container.dataset.examples,
    shouldPersistHeaders: false,
    plugins,
    storage,
  };
  root.render(React.createElement(GraphiQL, props, React.createElement(Bridge)));
}

const isSameUser = ({ user }) => user.id === state.user?.id;

session.watch((before) => {
  const hasLeft = before.token && (!state.token || (before.user && !isSameUser(before)));
  if (hasLeft) forgetUser();
  // Each caller has a schema of their own. After an outage, the project itself may be new.
  const schema = JSON.stringify([state.caller, generation]);
  const isKnown = state.caller !== undefined && !state.outage;
  if (hasLeft || !shownSchema || (isKnown && (schema !== shownSchema || before.outage))) {
    shownSchema = schema;
    render();
  }
});
