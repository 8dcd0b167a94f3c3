// Pickers, which search for a document or a user as you type.

import { all, changed, debounce, on } from "./dom.js";
import { entriesOf } from "./entries.js";
import { fetchJson } from "./requests.js";

function addChip(picker, id, label) {
  const entries = entriesOf(picker);
  if (!("many" in picker.dataset)) entries.replaceChildren();
  const chip = picker.querySelector(":scope > template").content.firstElementChild.cloneNode(true);
  chip.querySelector("input").value = id;
  chip.querySelector("[data-label]").textContent = label;
  for (const button of all("button", chip)) button.ariaLabel = button.ariaLabel.replace("{}", () => label);
  entries.append(chip);
  changed(entries);
  return chip;
}

function showOptions(input, options) {
  const list = input.nextElementSibling;
  list.replaceChildren(...options);
  list.hidden = !options.length;
  input.ariaExpanded = String(options.length > 0);
  highlight(input, list.querySelector("[data-id]"));
}

function closeOptions(input) {
  clearTimeout(input.timer);
  input.timer = null;
  input.value = "";
  showOptions(input, []);
}

function highlight(input, option) {
  for (const each of input.nextElementSibling.children) each.ariaSelected = String(each === option);
  if (option) input.setAttribute("aria-activedescendant", option.id);
  else input.removeAttribute("aria-activedescendant");
  option?.scrollIntoView({ block: "nearest" });
}

function optionFor({ id, label, note }) {
  const option = document.createElement("li");
  option.role = "option";
  option.append(label);
  if (note) option.appendChild(document.createElement("small")).textContent = note;
  if (id) Object.assign(option, { id: `option-${id}` }).dataset.id = id;
  else option.ariaDisabled = "true";
  return option;
}

function search(input) {
  const picker = input.parentElement;
  const sourceSelect = document.querySelector(`[data-source-of="${CSS.escape(input.id)}"]`);
  const source = sourceSelect?.selectedOptions[0].dataset.source ?? picker.dataset.options;
  if (!source) return;
  highlight(input, null); // Enter must not pick a match of the previous text.
  debounce(input, async (isCurrent) => {
    const url = new URL(source, location.href);
    url.searchParams.set("q", input.value);
    const picked = all("[type=hidden]", picker).map((each) => each.value);
    const found = await fetchJson(url).catch((error) => [{ label: error.message }]);
    const fresh = found.filter(({ id }) => !picked.includes(id));
    if (isCurrent()) showOptions(input, (fresh.length ? fresh : [{ label: "Nothing found" }]).map(optionFor));
  });
}

function pick(option) {
  const picker = option.closest(".picker");
  addChip(picker, option.dataset.id, option.firstChild.textContent);
  closeOptions(picker.querySelector("[role=combobox]"));
}

on("input", "[role=combobox]", search);
on("click", "[role=combobox]", search);
on("focusout", "[role=combobox]", closeOptions);
on("mousedown", "[role=listbox]", (list, event) => event.preventDefault());
on("click", "[role=option][data-id]", pick);
on("change", "[data-source-of]", (select) => {
  entriesOf(document.getElementById(select.dataset.sourceOf)).replaceChildren();
});
on("keydown", "[role=combobox]", (input, event) => {
  const options = all("[data-id]", input.nextElementSibling);
  const current = options.findIndex((option) => option.ariaSelected === "true");
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && options.length) highlight(input, options.at((current + step) % options.length));
  else if (step) search(input);
  else if (event.key === "Escape") closeOptions(input);
  else if (event.key !== "Enter") return;
  else if (current >= 0) pick(options[current]);
  event.preventDefault();
});
