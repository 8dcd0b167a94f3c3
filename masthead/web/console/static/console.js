// The console's interactive behaviour. Each part finds its elements by a data- attribute.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

/** Fetches JSON, with a POST if there is a body. Throws an error that can be shown to the user. */
async function fetchJson(url, body, signal) {
  const headers = { Accept: "application/json" };
  if (body) headers["X-CSRF-Token"] = document.querySelector("[name=_csrf]").value;
  headers["Masthead-Tenant"] = document.querySelector("[name=_tenant]")?.value ?? "";
  const response = await fetch(url, { method: body ? "POST" : "GET", headers, body, signal }).catch(() => {
    throw new Error("The server cannot be reached. Check your connection, and try again.");
  });
  const result = await response.json().catch(() => ({ error: "The server did not answer." }));
  if (!response.ok || result.error) throw new Error(result.error);
  return result;
}

/** Runs `work` after a pause in typing. `isCurrent()` becomes false after a newer call. */
function debounce(owner, work) {
  clearTimeout(owner.timer);
  const timer = (owner.timer = setTimeout(() => work(() => owner.timer === timer), 150));
}

const changed = (element) => element.dispatchEvent(new Event("input", { bubbles: true }));

// Show times in the user's time zone.

for (const time of all("time")) {
  const at = new Date(time.dateTime);
  const minutes = Math.round((Date.now() - at) / 60000);
  const exact = at.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  const ago = (amount, unit) => new Intl.RelativeTimeFormat("en").format(-Math.round(amount), unit);
  time.title = exact;
  if (time.dataset.style === "exact" || minutes < -1) time.textContent = exact;
  else if (minutes < 1) time.textContent = "Just now";
  else if (minutes < 60) time.textContent = ago(minutes, "minute");
  else if (minutes < 24 * 60) time.textContent = ago(minutes / 60, "hour");
  else time.textContent = at.toLocaleDateString("en-GB", { dateStyle: "medium" });
}

// Load the counts of a large collection.

if (document.querySelector("[data-count]")) {
  const show = (counts) => {
    for (const place of all("[data-count]")) {
      place.textContent = counts[place.dataset.count]?.toLocaleString("en") ?? "";
    }
  };
  fetchJson(location.href).then(show, () => show({}));
}

// Menus and notices.

on("click", "[data-menu]", (button) => {
  button.ariaExpanded = String(button.ariaExpanded !== "true");
});
on("click", "[data-dismiss]", (button) => button.parentElement.remove());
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
setTimeout(() => document.querySelector(".toast.success")?.remove(), 8000);
document.querySelector("[data-problem]")?.focus();

// Forms: confirm destructive actions, warn about unsaved changes, and prevent double submits.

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

// "Select all" checkboxes, and the bulk actions that apply to the selection.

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

// Ordered lists: items, blocks, policies and the chips of a picker.

const entriesOf = (element) => element.closest("[data-list]").querySelector("[data-entries]");

/** Appends an entry to the list of `button`. `placeholder` in its HTML becomes a new id. */
function addEntry(button, html, placeholder) {
  const entries = entriesOf(button);
  const fresh = `new${crypto.getRandomValues(new Uint32Array(2)).join("")}`;
  entries.insertAdjacentHTML("beforeend", placeholder ? html.replaceAll(placeholder, fresh) : html);
  // While an item was loading, the user may have gone on to type elsewhere.
  if (!document.activeElement.matches("input, textarea, select") || "add" in button.dataset) {
    entries.lastElementChild.querySelector("input:not([type=hidden]), textarea, select")?.focus();
  }
  changed(entries);
}

const blankItems = new Map();
const escapeHtml = (text) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

async function fetchBlankItem(source, kind) {
  const url = new URL(source, location.href);
  url.searchParams.set("kind", kind);
  if (!blankItems.has(kind)) blankItems.set(kind, await fetchJson(url, undefined, AbortSignal.timeout(20_000)));
  return blankItems.get(kind);
}

on("click", "[data-add]", (button) => {
  addEntry(button, button.nextElementSibling.innerHTML, button.dataset.add);
});
on("click", "[data-fetch]", async (button) => {
  const { form, parentElement: actions } = button;
  const problem = actions.nextElementSibling;
  const add = async () => {
    try {
      const blank = await fetchBlankItem(actions.dataset.blankItems, button.dataset.fetch);
      const html = blank.html.replaceAll(blank.list, () => escapeHtml(actions.dataset.name));
      addEntry(button, html, blank.id);
    } catch (error) {
      problem.textContent = `Nothing was added. ${error.message}`;
      form.whenIdle = null; // A save that was waiting would hide this message.
    }
  };
  problem.textContent = "";
  actions.ariaBusy = "true";
  // Items are added in the order of the clicks.
  const last = (actions.last = Promise.resolve(actions.last).then(add));
  await last;
  if (actions.last !== last) return;
  actions.ariaBusy = "false";
  form.whenIdle?.();
});
on("click", "[data-move]", (button) => {
  const entry = button.closest("[data-entry]");
  // The neighbour moves, so that the button keeps the focus.
  if (button.dataset.move === "up") entry.previousElementSibling && entry.after(entry.previousElementSibling);
  else entry.nextElementSibling && entry.before(entry.nextElementSibling);
  changed(entry);
});
on("click", "[data-remove]", (button) => {
  const entries = entriesOf(button);
  button.closest("[data-entry]").remove();
  entries.parentElement.querySelector(":scope > input:not([type=hidden]), :scope > * > :is([data-add], [data-fetch])")?.focus();
  changed(entries);
});

// Pickers.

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

// Uploads. A file is uploaded at once, and the form contains only its id.

function addAttachment(zone, file, replaces) {
  const entry = zone.querySelector(":scope > template").content.firstElementChild.cloneNode(true);
  entry.querySelector("input").value = file.id;
  entry.querySelector("small").textContent = file.note;
  Object.assign(entry.querySelector("a"), { href: file.url, textContent: file.name });
  if (file.is_image) {
    entry.querySelector(".thumbnail").replaceChildren(Object.assign(new Image(), { src: file.url, alt: "" }));
  }
  entriesOf(zone)[replaces ? "replaceChildren" : "append"](entry);
  changed(entry);
}

on("change", "[data-upload] [type=file]", async (input) => {
  const zone = input.closest("[data-upload]");
  const [status, problem] = all("[role=status], [role=alert]", zone);
  const files = [...input.files];
  status.dataset.idle ??= status.textContent;
  input.value = problem.textContent = "";
  zone.ariaBusy = "true";
  for (const file of files) {
    status.textContent = `Uploading ${file.name}…`;
    const body = new FormData();
    body.append("file", file);
    try {
      addAttachment(zone, await fetchJson(zone.dataset.upload, body), !input.multiple);
    } catch (error) {
      problem.append(`${file.name}: ${error.message} `);
    }
  }
  status.textContent = status.dataset.idle;
  zone.ariaBusy = "false";
  input.form.whenIdle?.();
});

// The filter of a list.

function showFilter(form) {
  const template = all("template[data-for]", form).find((t) => t.dataset.for === form.querySelector("select").value);
  form.querySelector("[data-slot]").replaceChildren(template.content.cloneNode(true));
}
all("[data-filter]").forEach(showFilter);
on("change", "[data-filter] select", (select) => {
  if (select.name === "field") showFilter(select.form);
  if (select.name === "op") {
    select.form.querySelector("[data-value]").hidden = ["empty", "filled"].includes(select.value);
  }
});
on("formdata", "[data-filter]", (form, { formData }) => {
  if (formData.getAll("value").length < formData.getAll("op").length) formData.append("value", "");
});

// Markdown.

on("click", "[data-show]", async (button) => {
  const editor = button.closest("[data-preview]");
  const [source, preview] = all("textarea, .prose", editor);
  const shows = button.dataset.show === "preview";
  if (shows) {
    try {
      // The server renders it, and escapes any HTML in the text.
      const body = new URLSearchParams({ text: source.value });
      preview.innerHTML = (await fetchJson(editor.dataset.preview, body)).html;
    } catch (error) {
      preview.textContent = error.message;
    }
  }
  for (const each of all("[data-show]", editor)) each.ariaPressed = String(each === button);
  [source.hidden, preview.hidden] = [shows, !shows];
});
on("click", "[data-before]", (button) => {
  const source = button.closest("[data-preview]").querySelector("textarea");
  const { before, after } = button.dataset;
  const { selectionStart: start, selectionEnd: end, value } = source;
  const from = after || !start ? start : value.lastIndexOf("\n", start - 1) + 1;
  source.focus();
  source.setSelectionRange(from, end);
  // Unlike setRangeText, this can be undone.
  document.execCommand("insertText", false, before + value.slice(from, end) + after);
  source.setSelectionRange(start + before.length, end + before.length);
});

// Policies are checked as they are typed.

on("input", "[data-check]", (editor) =>
  debounce(editor, async (isCurrent) => {
    const body = new URLSearchParams(new FormData(editor.closest("form")));
    const rows = all("[data-entry]", editor);
    const problems = await fetchJson(editor.dataset.check, body).catch((error) => rows.map(() => error.message));
    for (const [number, row] of isCurrent() ? rows.entries() : []) {
      const hasAbility = row.querySelector("[name=ability]").value !== "";
      const result = row.querySelector(".policy-result");
      result.textContent = hasAbility ? (problems[number] ?? "This policy is valid.") : "";
      result.classList.toggle("error", Boolean(problems[number]));
    }
  }),
);
