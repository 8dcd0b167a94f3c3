// "Select all" checkboxes, and the bulk actions that apply to the selection.

import { all, on, onRender } from "./dom.js";

const boxesOf = (selectAll) =>
  all("[type=checkbox]:not([data-all])", selectAll.closest("[data-group], form"));

function updateSelection() {
  for (const selectAll of all("[data-all]")) {
    const boxes = boxesOf(selectAll);
    selectAll.checked = boxes.length > 0 && boxes.every((box) => box.checked);
    selectAll.indeterminate = !selectAll.checked && boxes.some((box) => box.checked);
  }
  const checked = all("[name=selected]:checked");
  for (const count of all("[data-selected]")) count.textContent = `${checked.length} selected`;
  for (const button of all(".bulk button")) {
    button.hidden = !checked.some((box) => box.dataset.actions.split(" ").includes(button.value));
  }
}
on("change", "[type=checkbox]", (box) => {
  if ("all" in box.dataset) {
    for (const each of boxesOf(box)) if (!each.disabled) each.checked = box.checked;
  }
  updateSelection();
});
addEventListener("pageshow", updateSelection);
onRender(updateSelection);

// The actions are after the last row, so Enter jumps to them, and Escape jumps back.
let lastBox = null;
on("keydown", ".listing [type=checkbox]", (box, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  lastBox = box;
  box.form.querySelector(".bulk").focus();
});
on("keydown", ".bulk", (bar, event) => {
  if (event.key === "Escape") lastBox?.focus();
});
