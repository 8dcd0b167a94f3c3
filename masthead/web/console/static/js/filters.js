// The form that adds a filter to a list.

import { all, on } from "./dom.js";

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
