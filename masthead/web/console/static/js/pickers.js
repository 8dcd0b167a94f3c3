// Pickers, which search for a document or a user as you type.

import { all, changed, debounce, on } from "./dom.js";
import { entriesOf } from "./entries.js";
import { fetchJson } from "./requests.js";
import { check, unflag, whileBusy } from "./unfinished.js";

const MAX_EXCLUDED = 100; // More would make the URL too long for some proxies.

const fold = (text) => (text ?? "").trim().toLowerCase();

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
  // A full name wins over a longer one that contains it.
  const exact = options.find((option) => option.dataset.id && fold(option.firstChild.textContent) === fold(input.value));
  highlight(input, exact ?? list.querySelector("[data-id]"));
}

function closeOptions(input) {
  clearTimeout(input.timer);
  input.timer = null;
  showOptions(input, []);
}

function clear(input) {
  input.value = "";
  unflag(input);
  closeOptions(input);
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

const sourceOf = (input) => input.parentElement.dataset.options;

/** The matches of the typed text that are not picked yet. */
async function fetchMatches(input) {
  const url = new URL(sourceOf(input), location.href);
  const picked = all("[type=hidden]", input.parentElement).map((each) => each.value);
  url.searchParams.set("q", input.value.trim());
  for (const id of picked.slice(-MAX_EXCLUDED)) url.searchParams.append("exclude", id);
  return (await fetchJson(url)).filter(({ id }) => !picked.includes(id));
}

function search(input) {
  if (!sourceOf(input)) return;
  highlight(input, null); // Enter must not pick a match of the previous text.
  debounce(input, async (isCurrent) => {
    const found = await fetchMatches(input).catch((error) => [{ label: error.message }]);
    if (isCurrent()) showOptions(input, (found.length ? found : [{ label: "Nothing found" }]).map(optionFor));
  });
}

function pick(option) {
  const picker = option.closest(".picker");
  addChip(picker, option.dataset.id, option.firstChild.textContent);
  clear(picker.querySelector("[role=combobox]"));
}

/** The one match that the text can only mean, if there is one. */
function onlyMeaning(text, matches) {
  const exact = matches.filter(({ label, note }) => [label, note].map(fold).includes(text));
  if (exact.length) return exact.length === 1 ? exact[0] : null;
  return matches.length === 1 && fold(matches[0].label).includes(text) ? matches[0] : null;
}

/** Takes the text that was left in a picker, or else flags it. */
function settle(input) {
  const picker = input.parentElement;
  if (!fold(input.value)) return clear(input);
  closeOptions(input);
  whileBusy(picker, async () => {
    const text = fold(input.value);
    const matches = text && sourceOf(input) ? await fetchMatches(input).catch(() => []) : [];
    if (fold(input.value) !== text) return;
    const isPicked = all(".chip [data-label]", picker).some((label) => fold(label.textContent) === text);
    const match = !isPicked && onlyMeaning(text, matches.filter(({ id }) => id));
    if (match) addChip(picker, match.id, match.label);
    if (match || isPicked) clear(input);
    else check(input);
  });
}

on("input", "[role=combobox]", search);
on("click", "[role=combobox]", search);
on("console:submit", "[role=combobox]", settle);
on("focusout", "[role=combobox]", (input) => {
  if (document.activeElement !== input) settle(input); // Or else the user has only switched windows.
});
on("mousedown", "[role=listbox]", (list, event) => event.preventDefault());
on("click", "[role=option][data-id]", pick);
on("keydown", "[role=combobox]", (input, event) => {
  if (event.isComposing) return;
  const options = all("[data-id]", input.nextElementSibling);
  const current = options.findIndex((option) => option.ariaSelected === "true");
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && options.length) highlight(input, options.at((current + step) % options.length));
  else if (step) search(input);
  else if (event.key === "Escape") clear(input);
  else if (event.key !== "Enter") return;
  else if (current >= 0) pick(options[current]);
  else settle(input);
  event.preventDefault();
});
