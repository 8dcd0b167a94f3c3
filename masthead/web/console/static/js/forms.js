// Submits forms without leaving the page, so that no failure can lose what was typed.

import { ask } from "./dialogs.js";
import { all, on, onRender } from "./dom.js";
import { identityOf, saveButtonOf } from "./form_identity.js";
import { clearNotices, showFailure } from "./notices.js";
import { changedSince, replacePage, snapshotOf } from "./rendering.js";
import { fetchPage, send } from "./sending.js";
import { firstFailure, flagUnfinished, isBusy } from "./unfinished.js";
import * as unsaved from "./unsaved.js";

// What is typed during a save is copied to the new page. Changes to a list could not be.
const LIST_CONTROLS = "[data-add], [data-fetch], [data-move], [data-remove], [data-undo], .picker, .drop";

/** The submission that is under way, with the one that waits for it as `next`. */
let current = null;

const urlOf = (form, button) => new URL(button?.getAttribute("formaction") ?? form.getAttribute("action"), location.href);
const isSignOut = (form) => urlOf(form).pathname === `${document.body.dataset.console}sign-out`;
// A new document gets its own address, but its editor goes on working.
const continuesAt = (form, url) => url.pathname === location.pathname || form.matches(".editor.new");
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Waits for uploads and look-ups, and resolves to whether the form has everything that was entered. */
async function isComplete(form, button) {
  document.activeElement.dispatchEvent(new Event("console:submit", { bubbles: true }));
  const failed = await firstFailure(form);
  if (button?.formNoValidate) return true;
  const [unfinished] = flagUnfinished(form);
  if (failed) (failed.querySelector("input:not([type=hidden])") ?? failed.querySelector("button")).focus();
  else unfinished?.focus();
  if ((failed || unfinished) && form.method === "post") showFailure("Nothing was saved. Correct the marked field, and try again.");
  return !failed && !unfinished;
}

async function isConfirmed(form, button) {
  if (isSignOut(form) && unsaved.hasUnsavedWork()) return ask("Signing out discards the changes that you have not saved.", "Sign out");
  return !button?.dataset.confirm || ask(button.dataset.confirm, button.textContent);
}

function show(submission, page, options) {
  const focused = document.activeElement === document.body ? (submission.focused ?? document.body) : document.activeElement;
  unsaved.keepWaiting();
  // Work stays in storage unless it is saved or the new page has it, which a read-only form has not.
  const isShown = all("[data-guard]", page).some((each) => identityOf(each) === identityOf(submission.form));
  if (submission.isSaved || isShown) {
    if (submission.restoredKey) unsaved.discard(submission.restoredKey);
    if (!submission.restoredKey || submission.isCombined) unsaved.forget(submission.form);
  }
  submission.find = replacePage(page, { ...submission, focused, ...options });
}

async function showSaved(submission, url) {
  const { form, snapshot, restoredKey } = submission;
  submission.isSaved = true;
  if (restoredKey) unsaved.discard(restoredKey);
  else if (!changedSince(snapshot).length) unsaved.forget(form);
  if (isSignOut(form)) unsaved.forgetEverything();
  if (!continuesAt(form, url)) return location.assign(url);
  const result = await fetchPage(url).catch(() => ({}));
  if (!result.page) return showFailure("That was saved, but this page could not be updated. Reload it.");
  if (result.page.querySelector("[data-sign-in]")) return location.assign(result.url);
  show(submission, result.page, { url: result.url + url.hash });
  if (url.hash) document.getElementById(url.hash.slice(1))?.scrollIntoView({ block: "nearest" });
}

/** Handles a form that was changed after an attempt which succeeded, and cannot go on from there. */
async function showSentBefore(submission, url) {
  const { form } = submission;
  const text = "An earlier attempt was saved after all. What you changed since then is not saved yet.";
  if (!continuesAt(form, url)) {
    form.elements._submission.value = newKey();
    if (submission.restoredKey) unsaved.discard(submission.restoredKey);
    return showFailure(text, Object.assign(document.createElement("a"), { href: url, target: "_blank", textContent: "See what was saved" }));
  }
  const entries = new URLSearchParams(submission.entries);
  entries.set("_submission", newKey());
  entries.set("_action", saveButtonOf(form)?.value ?? "");
  entries.set("_restore", "");
  const result = form.dataset.guard ? await send(url, entries) : {};
  if (result.page) show(submission, result.page, { url });
  else await showSaved(submission, url);
  submission.isSaved = false;
  showFailure(text);
}

/** Sends what was changed after an attempt that was saved. The server has based `entries` on that save. */
function deliverRest(submission, url, entries) {
  const { form } = submission;
  // If this response is lost too, no later attempt may pass for a repeat of the first.
  const mark = form.elements._attempt ?? form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name: "_attempt" }));
  mark.value = newKey();
  if (form.dataset.guard === "dirty") unsaved.keep(form);
  return deliver(Object.assign(submission, { entries, movedTo: url }), url);
}

async function deliver(submission, url) {
  const { page, isOk, location: next, sentBefore, entries } = await send(url, submission.entries);
  if (next) return showSaved(submission, new URL(next, url));
  if (entries) return deliverRest(submission, new URL(sentBefore, url), entries);
  if (sentBefore) return showSentBefore(submission, new URL(sentBefore, url));
  if (!page) return;
  submission.isSaved = isOk && !submission.restoredKey;
  show(submission, page, { url: submission.movedTo });
  const message = document.querySelector("[data-problem], .banner[role=status]");
  if (message) Object.assign(message, { tabIndex: -1 }).focus();
}

/** Sends a form, or with `restored` the unsaved work that the browser kept for it. */
async function submit(form, button, restored) {
  if (current) {
    const isRepeat = current.form === form && current.button === button && !changedSince(current.snapshot).length;
    if (!isRepeat && !restored) current.next = { form, button };
    return;
  }
  const submission = (current = { form, button, snapshot: new Map(), restoredKey: restored?.key });
  let frozen = [];
  form.ariaBusy = "true";
  try {
    // The server combines restored work with what was typed meanwhile, in forms that are made from fields.
    submission.isCombined = Boolean(restored && form.matches("[data-guard=dirty]:has([name^='was.'])"));
    if ((!restored || submission.isCombined) && !(await isComplete(form, button))) return;
    if (!restored && !(await isConfirmed(form, button))) return;
    submission.entries = restored ? [...restored.entries, ["_restore", ""]] : [...new FormData(form, button)];
    if (submission.isCombined) submission.entries.push(["_typed", String(new URLSearchParams(new FormData(form)))]);
    Object.assign(submission, { snapshot: snapshotOf(form), focused: document.activeElement });
    frozen = all(LIST_CONTROLS, form);
    for (const control of frozen) control.inert = true;
    unsaved.keepWaiting();
    clearNotices();
    await deliver(submission, urlOf(form, button));
  } catch (error) {
    showFailure(form.dataset.guard === "dirty" && !restored ? `${error.message} Your changes are still in the form.` : error.message);
  } finally {
    for (const control of frozen) control.inert = false;
    if (document.activeElement === document.body) submission.focused?.focus({ preventScroll: true });
    form.ariaBusy = current = null;
  }
  if (submission.isSaved && submission.next) submitNext(submission);
}

function submitNext({ form, find, next }) {
  if (next.form !== form) return submit(next.form, next.button);
  const button = next.button && find?.(next.button);
  if (button) button.form.requestSubmit(button);
}

const checked = new WeakSet();

on("submit", "body[data-console] :is(main, header) form", async (form, event) => {
  if (event.defaultPrevented || checked.delete(form)) return;
  if (form.method === "post") {
    event.preventDefault();
    return submit(form, event.submitter);
  }
  if (!isBusy(form) && !form.querySelector("[role=combobox]")) return;
  event.preventDefault();
  if (!(await isComplete(form, event.submitter))) return;
  checked.add(form);
  setTimeout(() => form.requestSubmit(event.submitter)); // A form ignores this during its own event.
});
on("click", "[data-restore]", (button) => {
  const offer = unsaved.offerOf(button);
  submit(offer.form, null, offer);
});
onRender(() => {
  // Without the script, the browser's own check is what stops half a date.
  for (const form of all("body[data-console] form[method=post]")) form.noValidate = true;
});
document.querySelector("[data-problem]")?.focus();

document.addEventListener("keydown", (event) => {
  const form = event.target.form ?? document.querySelector("[data-guard]");
  const isSaveShortcut = event.key === "s" && (event.metaKey || event.ctrlKey);
  const endsLine = event.key === "Enter" && !event.shiftKey && !event.isComposing;
  const isOneLine = event.target.matches("textarea.line") && !event.target.value.includes("\n");
  if (form?.dataset.guard && (isSaveShortcut || (endsLine && isOneLine))) {
    event.preventDefault();
    const button = form.querySelector("[name=_action][value=save], footer button");
    if (button) form.requestSubmit(button);
  }
});
