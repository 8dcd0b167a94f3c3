// Input that a form cannot send yet: work that is under way, half a date, or text left in a picker.

import { all, on } from "./dom.js";

const running = new Map();

/** Runs `work` after any earlier work on `element`. A save waits for it, and stops if it returns false. */
export function whileBusy(element, work) {
  const earlier = running.get(element) ?? Promise.resolve(true);
  const last = earlier.then(async (wasFine) => (await work()) !== false && wasFine);
  running.set(element, last);
  element.ariaBusy = "true";
  return last.finally(() => {
    if (running.get(element) !== last) return;
    running.delete(element);
    element.ariaBusy = "false";
  });
}

export const isBusy = (form) => [...running.keys()].some((element) => form.contains(element));

/** Waits for the work in a form. Resolves to the first element whose work failed, if there is one. */
export async function firstFailure(form) {
  while (isBusy(form)) {
    for (const [element, work] of [...running]) {
      if (form.contains(element) && !(await work)) return element;
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
}

const notes = new WeakMap();

export function flag(input, text) {
  unflag(input);
  const note = Object.assign(document.createElement("p"), { className: "error unfinished", textContent: text });
  note.role = "alert";
  (input.closest(".picker") ?? input).after(note);
  input.ariaInvalid = "true";
  notes.set(input, note);
}

export function unflag(input) {
  notes.get(input)?.remove();
  if (notes.delete(input)) input.ariaInvalid = null;
}

function problemOf(input) {
  if (input.role === "combobox") return input.value.trim() && "Choose one of the matches, or clear this text.";
  const what = { date: "date", "datetime-local": "date and time" }[input.type] ?? "value";
  // A browser would send such a value as empty.
  return input.validity.badInput && `Complete this ${what}, or clear all of it.`;
}

/** Flags `input` if it is unfinished, and returns whether it is. */
export function check(input) {
  const problem = !input.disabled && input.checkVisibility() && problemOf(input);
  if (problem) flag(input, problem);
  else unflag(input);
  return Boolean(problem);
}

export const flagUnfinished = (form) => all("input:not([type=hidden])", form).filter(check);

on("input", "input", unflag);
