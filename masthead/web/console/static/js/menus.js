// Menus, and buttons that copy a text.

import { all, on } from "./dom.js";

on("click", "[data-menu]", (button) => {
  button.ariaExpanded = String(button.ariaExpanded !== "true");
});
on("click", "[data-copy]", async (button) => {
  button.previousElementSibling.select();
  await navigator.clipboard?.writeText(button.previousElementSibling.value);
  if (navigator.clipboard) button.textContent = "Copied";
});
document.addEventListener("click", (event) => {
  for (const menu of all(".dropdown[open]")) menu.open = event.composedPath().includes(menu);
});
on("keydown", ".dropdown[open]", (menu, event) => {
  if (event.key !== "Escape" || event.target.ariaExpanded === "true") return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
