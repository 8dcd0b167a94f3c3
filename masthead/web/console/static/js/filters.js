// The forms that filter a list or the audit log.

import { all, on, onRender } from "./dom.js";

function setBrowserZone() {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";
  for (const note of all("[data-browser-zone]")) {
    note.querySelector("input").value = note.querySelector("span").textContent = zone;
  }
}

function showFilter(form) {
  const template = all("template[data-for]", form).find((t) => t.dataset.for === form.querySelector("select").value);
  form.querySelector("[data-slot]").replaceChildren(template.content.cloneNode(true));
}

/** Hidden inputs before this one may have its name, so only the last value is replaced. */
function replaceLast(formData, name, value) {
  const values = formData.getAll(name).with(-1, value);
  formData.delete(name);
  for (const each of values) formData.append(name, each);
}

onRender(() => {
  all("[data-filter]").forEach(showFilter);
  setBrowserZone();
});
on("change", "[data-filter] select", (select) => {
  if (select.name === "field") {
    showFilter(select.form);
    setBrowserZone();
  }
  if (select.name === "op") {
    select.form.querySelector("[data-value]").hidden = ["empty", "filled"].includes(select.value);
  }
});
on("input", "[data-day-and-time]", ({ children: [day, time] }) => (day.required = time.value !== ""));
on("formdata", "form", (form, { formData }) => {
  for (const { children: [day, time] } of all("[data-day-and-time]", form)) {
    if (day.value && time.value) replaceLast(formData, day.name, `${day.value}T${time.value}`);
  }
});
on("formdata", "[data-filter]", (form, { formData }) => {
  if (formData.getAll("value").length < formData.getAll("op").length) formData.append("value", "");
});
