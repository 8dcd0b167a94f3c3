// Keeps the actions and the document picker of Explain in step with the rest of its form.

import { on, onRender } from "./dom.js";

function update(form) {
  const { collection, verb } = form.elements;
  const verbs = collection.selectedOptions[0]?.dataset.verbs.split(" ") ?? [];
  for (const option of verb.options) option.hidden = option.disabled = !verbs.includes(option.value);
  if (!verbs.includes(verb.value)) verb.value = verbs[0];

  const picker = form.querySelector("#document")?.closest(".picker");
  if (!picker) return;
  const url = new URL(picker.dataset.options, location.href);
  for (const name of ["collection", "tenant", "locale"]) url.searchParams.set(name, form.elements[name]?.value ?? "");
  picker.dataset.options = url;
}

onRender(() => document.querySelectorAll("[data-explain]").forEach(update));
// A browser restores a form's choices after Back without any event of the form.
addEventListener("pageshow", () => document.querySelectorAll("[data-explain]").forEach(update));
on("change", "[data-explain] :is(#collection, #tenant, #locale)", (input) => {
  const picked = input.form.querySelector("#document").closest(".picker").querySelector("[data-entries]");
  if (input.id !== "locale") picked.replaceChildren();
  update(input.form);
});
