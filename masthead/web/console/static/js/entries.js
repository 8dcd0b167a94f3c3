// Adds, moves and removes the entries of ordered lists: items, blocks, policies and chips.

import { all, changed, fromTemplate, on } from "./dom.js";
import { fetchJson } from "./requests.js";
import { whileBusy } from "./unfinished.js";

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
  if (!blankItems.has(url.href)) blankItems.set(url.href, await fetchJson(url, undefined, AbortSignal.timeout(20_000)));
  return blankItems.get(url.href);
}

on("click", "[data-add]", (button) => {
  addEntry(button, button.nextElementSibling.innerHTML, button.dataset.add);
});
on("click", "[data-fetch]", (button) => {
  const actions = button.parentElement;
  const problem = actions.nextElementSibling;
  problem.textContent = "";
  whileBusy(actions, async () => {
    try {
      const blank = await fetchBlankItem(actions.dataset.blankItems, button.dataset.fetch);
      const html = blank.html.replaceAll(blank.list, () => escapeHtml(actions.dataset.name));
      addEntry(button, html, blank.id);
    } catch (error) {
      problem.textContent = `Nothing was added. ${error.message}`;
      return false;
    }
  });
});
on("click", "[data-move]", (button) => {
  const entry = button.closest("[data-entry]");
  const entries = all(":scope > [data-entry]", entry.parentElement);
  const isUp = button.dataset.move === "up";
  const neighbour = entries[entries.indexOf(entry) + (isUp ? -1 : 1)];
  // The neighbour moves, so that the button keeps the focus.
  if (neighbour) entry[isUp ? "after" : "before"](neighbour);
  changed(entry);
});

/** The entry that each "Undo" note stands in for. */
const removed = new WeakMap();

on("click", "[data-remove]", (button) => {
  const entries = entriesOf(button);
  const entry = button.closest("[data-entry]");
  if (entry.matches(".chip")) {
    entry.remove();
    entries.parentElement.querySelector("[role=combobox]").focus();
  } else {
    const note = fromTemplate("removal");
    removed.set(note, entry);
    entry.replaceWith(note);
    note.querySelector("span").textContent = `${button.ariaLabel.replace(/^Remove/, "Removed the")}.`;
    note.querySelector("button").focus();
  }
  changed(entries);
});
on("click", "[data-undo]", (button) => {
  const entry = removed.get(button.parentElement);
  button.parentElement.replaceWith(entry);
  entry.querySelector("[data-remove]").focus();
  changed(entry);
});
