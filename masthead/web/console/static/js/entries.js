// Adds, moves and removes the entries of ordered lists: items, blocks, policies and chips.

import { changed, on } from "./dom.js";
import { fetchJson } from "./requests.js";

export const entriesOf = (element) => element.closest("[data-list]").querySelector("[data-entries]");

/** Appends an entry to the list of `button`. `placeholder` in its HTML becomes a new id. */
function addEntry(button, html, placeholder) {
  const entries = entriesOf(button);
  const fresh = `new${crypto.getRandomValues(new Uint32Array(2)).join("")}`;
  entries.insertAdjacentHTML("beforeend", placeholder ? html.replaceAll(placeholder, fresh) : html);
  // While an item was loading, the user may have gone on to type elsewhere.
  if (!document.activeElement.matches("input, textarea, select") || "add" in button.dataset) {
    entries.lastElementChild.querySelector("input:not([type=hidden]), textarea, select")?.focus();
  }
  changed(entries);
}

const blankItems = new Map();
const escapeHtml = (text) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

async function fetchBlankItem(source, kind) {
  const url = new URL(source, location.href);
  url.searchParams.set("kind", kind);
  if (!blankItems.has(kind)) blankItems.set(kind, await fetchJson(url, undefined, AbortSignal.timeout(20_000)));
  return blankItems.get(kind);
}

on("click", "[data-add]", (button) => {
  addEntry(button, button.nextElementSibling.innerHTML, button.dataset.add);
});
on("click", "[data-fetch]", async (button) => {
  const { form, parentElement: actions } = button;
  const problem = actions.nextElementSibling;
  const add = async () => {
    try {
      const blank = await fetchBlankItem(actions.dataset.blankItems, button.dataset.fetch);
      const html = blank.html.replaceAll(blank.list, () => escapeHtml(actions.dataset.name));
      addEntry(button, html, blank.id);
    } catch (error) {
      problem.textContent = `Nothing was added. ${error.message}`;
      form.whenIdle = null; // A save that was waiting would hide this message.
    }
  };
  problem.textContent = "";
  actions.ariaBusy = "true";
  // Items are added in the order of the clicks.
  const last = (actions.last = Promise.resolve(actions.last).then(add));
  await last;
  if (actions.last !== last) return;
  actions.ariaBusy = "false";
  form.whenIdle?.();
});
on("click", "[data-move]", (button) => {
  const entry = button.closest("[data-entry]");
  // The neighbour moves, so that the button keeps the focus.
  if (button.dataset.move === "up") entry.previousElementSibling && entry.after(entry.previousElementSibling);
  else entry.nextElementSibling && entry.before(entry.nextElementSibling);
  changed(entry);
});
on("click", "[data-remove]", (button) => {
  const entries = entriesOf(button);
  button.closest("[data-entry]").remove();
  entries.parentElement.querySelector(":scope > input:not([type=hidden]), :scope > * > :is([data-add], [data-fetch])")?.focus();
  changed(entries);
});
