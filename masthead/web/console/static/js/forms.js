// Submits forms: confirms destructive actions, warns about unsaved changes, and prevents double submits.

import { all, on } from "./dom.js";

const confirmation = document.getElementById("confirmation");
let submitting = null;

on("click", "#confirmation button", (button) => confirmation.close(button.value));
on("submit", "form[method=post]", (form, event) => {
  const button = event.submitter;
  if (submitting) return event.preventDefault();
  form.whenIdle = null;
  if (form.querySelector("[aria-busy=true]")) {
    form.whenIdle = () => form.requestSubmit(button);
    return event.preventDefault();
  }
  if (button?.dataset.confirm && confirmation.returnValue !== "yes") {
    event.preventDefault();
    confirmation.querySelector("p").textContent = button.dataset.confirm;
    confirmation.querySelector("[value=yes]").textContent = button.textContent;
    confirmation.onclose = () => {
      if (confirmation.returnValue === "yes") form.requestSubmit(button);
      confirmation.returnValue = "";
    };
    return confirmation.showModal();
  }
  submitting = form;
  setTimeout(() => (submitting = null), 3000); // The user may cancel the request.
});
on("input", "[data-guard]", (form, event) => {
  if (event.target.role !== "combobox") form.dataset.guard = "dirty";
});
addEventListener("pageshow", () => (submitting = null));
addEventListener("beforeunload", (event) => {
  if (all("[data-guard=dirty]").some((form) => form !== submitting)) event.preventDefault();
});

const save = (form) => {
  const button = form.querySelector("[name=_action][value=save], footer button");
  if (button) form.requestSubmit(button);
};
document.addEventListener("keydown", (event) => {
  const form = event.target.form ?? document.querySelector("[data-guard]");
  const isSaveShortcut = event.key === "s" && (event.metaKey || event.ctrlKey);
  const endsLine = event.key === "Enter" && !event.shiftKey && !event.isComposing;
  const isOneLine = event.target.matches("textarea.line") && !event.target.value.includes("\n");
  if (form?.dataset.guard && (isSaveShortcut || (endsLine && isOneLine))) {
    event.preventDefault();
    save(form);
  }
});
