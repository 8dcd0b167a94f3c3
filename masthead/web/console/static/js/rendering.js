// Replaces the page with a newer rendering of it, and keeps the user's place and their unsent input.

import { all, changed } from "./dom.js";
import { identityOf } from "./form_identity.js";

const isTick = (control) => ["checkbox", "radio"].includes(control.type);
const stateOf = (control) => (isTick(control) ? control.checked : control.value);
const named = (root, name) => all(`[name="${CSS.escape(name)}"]`, root);

/** The state of each control that can be typed in, to tell later what has changed. */
export const snapshotOf = (form) =>
  new Map(all(":is(input:not([type=hidden]), textarea, select)[name]", form).map((each) => [each, stateOf(each)]));

export const changedSince = (snapshot) => [...snapshot.keys()].filter((each) => stateOf(each) !== snapshot.get(each));

/** Pairs each form of the page with the same form in `page`. */
function pairForms(page) {
  const fresh = all("form", page).map((form) => [identityOf(form), form]);
  const take = (identity) => {
    const index = fresh.findIndex(([each]) => each === identity);
    return index < 0 ? undefined : fresh.splice(index, 1)[0][1];
  };
  return new Map(all("form").map((form) => [form, take(identityOf(form))]));
}

/** Returns a function that finds a control of `form` in `fresh`, where added items have their saved ids. */
function counterpartsIn(form, fresh) {
  const [before, after] = [form, fresh].map((each) => all(".item > [type=hidden]", each).map(({ value }) => value.split(":")[0]));
  const added = after.filter((id) => !before.includes(id));
  const ids = new Map(before.filter((id) => !after.includes(id)).map((id, index) => [id, added[index]]));
  const rename = (name) => name.split(".").map((step) => ids.get(step) ?? step).join(".");
  return (control) => {
    if (!control.name) return control.id ? fresh.querySelector(`#${CSS.escape(rename(control.id))}`) : null;
    const candidates = named(fresh, rename(control.name));
    if (isTick(control) || control.matches("button")) return candidates.find(({ value }) => value === control.value);
    return candidates[named(form, control.name).indexOf(control)];
  };
}

/** Copies what was typed while the form was on its way, and returns the controls that got it. */
function copyLateEdits(form, snapshot, find) {
  const copies = [];
  for (const control of changedSince(snapshot)) {
    const copy = !control.validity.badInput && find(control);
    if (!copy) continue;
    if (stateOf(copy) !== snapshot.get(control)) {
      // The copy has someone else's change. With the old digests, the next save merges it again.
      for (const input of [`was.${control.name}`, `had.${control.name}`, "_version"].flatMap((name) => named(form, name))) {
        const digest = find(input);
        if (digest) digest.value = input.value;
      }
    }
    copy[isTick(copy) ? "checked" : "value"] = stateOf(control);
    copies.push(copy);
  }
  return copies;
}

/** Puts a form with unsaved changes in the place of its fresh rendering. */
function preserve(form, fresh) {
  const digestsOf = (each) => all("[name^='was.']", each).map(({ name, value }) => name + value).join();
  // Another form has changed the record, but nothing that this one shows.
  if (form.elements._version && digestsOf(form) && digestsOf(form) === digestsOf(fresh)) {
    form.elements._version.value = fresh.elements._version?.value ?? "";
  }
  fresh.replaceWith(form);
}

function restoreFocus(old, fresh, selection) {
  (fresh ?? document.getElementById("main")).focus({ preventScroll: true });
  if (!fresh || selection[0] == null || fresh.selectionStart == null) return;
  fresh.setSelectionRange(...selection);
  fresh.scrollTop = old.scrollTop;
}

/**
 * Shows `page`, which the server rendered after `form` was sent. `snapshot` is the state in which it
 * was sent, and `focused` is the element to return to. Returns a function that finds an old control
 * of the form in the new page.
 */
export function replacePage(page, { form, snapshot, focused, isSaved, url }) {
  const { scrollX, scrollY } = window;
  const selection = [focused.selectionStart, focused.selectionEnd, focused.selectionDirection];
  const pairs = pairForms(page);
  const fresh = pairs.get(form);
  const find = fresh ? counterpartsIn(form, fresh) : () => null;
  const edited = copyLateEdits(form, snapshot, find);
  if (fresh && !isSaved) {
    // The server never sends a password back.
    for (const input of all("[type=password]", form)) Object.assign(find(input) ?? {}, { value: input.value });
    fresh.closest("details")?.setAttribute("open", "");
  }
  let target = form.contains(focused) ? find(focused) : null;
  const isSameTenant = page.body.dataset.tenant === document.body.dataset.tenant;
  for (const [other, twin] of pairs) {
    if (other === form || !twin || !isSameTenant) continue;
    const isDirty = other.dataset.guard === "dirty";
    if (other.contains(focused)) target = isDirty ? focused : counterpartsIn(other, twin)(focused);
    if (isDirty) preserve(other, twin);
  }

  if (url) history.replaceState(null, "", url);
  document.title = page.title;
  document.body.replaceWith(page.body);
  document.dispatchEvent(new Event("console:render"));
  edited.forEach(changed);
  scrollTo(scrollX, scrollY);
  restoreFocus(focused, target, selection);
  return find;
}
