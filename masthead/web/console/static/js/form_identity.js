// Recognises a form in another rendering of its page.

import { all } from "./dom.js";

export const saveButtonOf = (form) =>
  form.querySelector("[name=_action][value=save]") ?? form.querySelector("footer button") ?? form.querySelector("[name=_action]");

/** What the form does. Where several do the same, as in the rows of a table, also what it does it to. */
export function identityOf(form) {
  const purposeOf = (each) => saveButtonOf(each)?.value ?? each.getAttribute("action");
  const isAlone = all("form", form.getRootNode()).every((each) => each === form || purposeOf(each) !== purposeOf(form));
  const subjects = isAlone && form.dataset.guard ? [] : all(":scope > [type=hidden]:not([name^=_])", form);
  return [purposeOf(form), ...subjects.map((input) => input.value)].join(" ");
}
