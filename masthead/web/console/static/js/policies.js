// Checks a role's policies as they are typed.

import { all, debounce, on } from "./dom.js";
import { fetchJson } from "./requests.js";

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
