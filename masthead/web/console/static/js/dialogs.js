// Questions that interrupt a save: whether to go on, and who the user is.

import { on } from "./dom.js";

function show(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true });
  });
}

/** Resolves to whether the user agrees. `label` is the text of the button that does so. */
export function ask(question, label) {
  const dialog = document.getElementById("confirmation");
  dialog.querySelector("p").textContent = question;
  dialog.querySelector("[value=yes]").textContent = label;
  return show(dialog);
}

/** Shows the card of the sign-in page. Resolves to the credentials, or to null if it is cancelled. */
export async function askToSignIn(card) {
  const dialog = document.getElementById("sign-in");
  dialog.replaceChildren(card);
  const isSent = await show(dialog);
  const typed = [...card.querySelectorAll("input:not([type=hidden])")].map(({ name, value }) => [name, value]);
  dialog.replaceChildren();
  return isSent ? typed : null;
}

on("click", "dialog button[type=button]", (button) => button.closest("dialog").close(button.value));
on("submit", "dialog form", (form, event) => {
  event.preventDefault();
  form.closest("dialog").close("yes");
});
