// Keeps what is typed in the browser's storage until it is saved, and offers it after a reload.

import { all, fromTemplate, on, onRender } from "./dom.js";
import { identityOf, saveButtonOf } from "./form_identity.js";

const KEPT_MS = 7 * 24 * 60 * 60 * 1000;
const PAUSE_MS = 300;
const EXCERPT_LENGTH = 80;
const PREFIX = "masthead-unsaved:";

const ownPrefix = () => `${PREFIX}${document.body.dataset.console}:${document.body.dataset.user}:`;
const prefixOf = (form) => {
  const { tenant, locale } = document.body.dataset;
  return ownPrefix() + JSON.stringify([tenant, locale, location.pathname, identityOf(form)]);
};

/** Storage may be full or turned off. The warning before leaving a page is then the only guard. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const keysFrom = (prefix) => withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? [];
const read = (key) => withStorage((storage) => JSON.parse(storage.getItem(key)));
const remove = (key) => withStorage((storage) => storage.removeItem(key));
const contentOf = (key) => JSON.stringify(read(key)?.entries?.filter(([name]) => name !== "_submission"));

/** Removes the work that is kept under `key`, and every identical copy of it for the same form. */
export function discard(key) {
  const content = contentOf(key);
  const prefix = key.slice(0, key.lastIndexOf("]") + 1);
  keysFrom(prefix).filter((each) => contentOf(each) === content).forEach(remove);
}

// Each rendering of a form has a key of its own, so two tabs never overwrite each other's work.
const keys = new WeakMap();
const waiting = new Set();
const forgotten = new WeakSet();

function entriesToKeep(form) {
  const data = new FormData(form, saveButtonOf(form));
  data.delete("_csrf");
  // Only the fact that there was a password is kept, so that the restored form asks for it again.
  for (const input of all("[type=password]", form)) data.set(input.name, input.value && "*");
  for (const input of all("input[name]", form)) if (input.validity.badInput) data.set(input.name, input.defaultValue);
  return [...data];
}

/** The start of what was typed or ticked, by which the user can tell several offers apart. */
function excerptOf(form) {
  const typed = all(":is(textarea, input:not([type=hidden], [type=password], [type=radio], [type=checkbox]))[name]", form);
  const ticked = all("[type=checkbox]:checked:not([checked])", form);
  const texts = [
    ...typed.filter((each) => each.value !== each.defaultValue).map((each) => each.value),
    ...ticked.map((each) => each.labels[0]?.textContent ?? ""),
  ];
  const letters = [...texts.map((text) => text.trim()).filter(Boolean).join(", ").slice(0, 2 * EXCERPT_LENGTH)];
  return letters.slice(0, EXCERPT_LENGTH).join("") + (letters.length > EXCERPT_LENGTH ? "…" : "");
}

export function keep(form) {
  waiting.delete(form);
  if (!form.querySelector("textarea, select, input:not([type=hidden], [type=password])")) return;
  if (!keys.has(form)) keys.set(form, prefixOf(form) + form.elements._submission.value);
  const work = { at: Date.now(), entries: entriesToKeep(form), excerpt: excerptOf(form) };
  withStorage((storage) => storage.setItem(keys.get(form), JSON.stringify(work)));
}

export const keepWaiting = () => waiting.forEach(keep);

/** Forgets a form's work, because it is saved or a newer rendering of the form has it. */
export function forget(form) {
  waiting.delete(form);
  forgotten.add(form);
  if (keys.has(form)) remove(keys.get(form));
  form.dataset.guard &&= "clean";
}

export const hasUnsavedWork = () => waiting.size > 0 || keysFrom(ownPrefix()).length > 0;

export function forgetEverything() {
  all("[data-guard]").forEach(forget);
  keysFrom(ownPrefix()).forEach(remove);
}

const offers = new WeakMap();

/** The `form`, storage `key` and `entries` of the offer that `button` is in. */
export const offerOf = (button) => offers.get(button.closest(".unsaved-work"));

function offer(form, key) {
  const work = read(key);
  if (!work) return;
  const banner = fromTemplate("unsaved-work");
  const at = new Date(work.at).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  banner.querySelector("p").textContent = `You have unsaved changes from ${at}${work.excerpt ? `: “${work.excerpt}”` : "."}`;
  offers.set(banner, { form, key, entries: work.entries });
  const heading = form.querySelector(":scope > header");
  if (heading) heading.after(banner);
  else form.prepend(banner);
}

for (const key of keysFrom(PREFIX)) if (!(read(key)?.at > Date.now() - KEPT_MS)) remove(key);

onRender(() => {
  for (const banner of all(".unsaved-work")) banner.remove();
  for (const form of all("[data-guard]")) {
    if (form.dataset.guard === "dirty") keep(form);
    const others = keysFrom(prefixOf(form)).filter((key) => key !== keys.get(form));
    others.sort((one, other) => read(one)?.at - read(other)?.at);
    // Of identical copies, only the newest is offered.
    const contents = others.map(contentOf);
    for (const [index, key] of others.entries()) if (contents.lastIndexOf(contents[index]) === index) offer(form, key);
  }
});
on("input", "[data-guard]", (form, event) => {
  if (event.target.role === "combobox") return;
  form.dataset.guard = "dirty";
  if (!waiting.size) setTimeout(keepWaiting, PAUSE_MS);
  waiting.add(form);
});
on("click", "[data-discard]", (button) => {
  const { form, key } = offerOf(button);
  discard(key);
  button.closest(".unsaved-work").remove();
  form.querySelector("textarea, select, input:not([type=hidden])")?.focus({ preventScroll: true });
});
// A reload returns to where the user was, from where the offer may be out of sight.
addEventListener("load", () => setTimeout(() => document.querySelector(".unsaved-work")?.scrollIntoView({ block: "center" })));
// Back can return to the page as it was left, with a form that is filled in but already saved.
addEventListener("pageshow", (event) => {
  if (event.persisted && all("[data-guard=clean]").some((form) => forgotten.has(form))) location.reload();
});
addEventListener("pagehide", keepWaiting);
addEventListener("beforeunload", (event) => {
  keepWaiting();
  if (document.querySelector("[data-guard=dirty]")) event.preventDefault();
});
