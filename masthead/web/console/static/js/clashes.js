// Keeps a field in step with the choice at its clash, so that what it shows is what gets saved.

import { on } from "./dom.js";

const choiceOf = (field, side) => field.querySelector(`.notes .theirs [type=radio][value=${side}]`);
// Only the server can put their paragraph among others that were edited after the clash.
const needsMerge = (box) => box.value.includes("\n") && box.value !== box.defaultValue;

/** What each box had before it got the other side's text. */
const replaced = new WeakMap();

on("change", ".notes .theirs [type=radio]", (choice) => {
  const field = choice.closest(".field");
  const name = choice.name.replace("resolve.", "");
  const box = field.querySelector(`:is(textarea, select, input:not([type=hidden], [type=radio], [type=checkbox]))[name="${CSS.escape(name)}"]`);
  if (!box) return;
  if (choice.value === "mine") {
    if (field.matches(".shows-theirs")) box.value = replaced.get(box);
    field.classList.remove("shows-theirs");
  } else if (!needsMerge(box)) {
    replaced.set(box, box.value);
    box.value = JSON.parse(choice.form.elements[`clash.${name}`].value).slice(1).join("\n");
    field.classList.add("shows-theirs");
  }
  field.querySelector("[data-show=preview][aria-pressed=true]")?.click();
});
on("input", ".field:not(.structure)", (field, event) => {
  if (event.target.closest(".theirs") || event.target.role === "combobox" || !choiceOf(field, "theirs")?.checked) return;
  choiceOf(field, "mine").checked = true;
  field.classList.remove("shows-theirs");
});
