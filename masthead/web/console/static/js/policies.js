// Checks a role's abilities and policies as they are edited, and shows what the role would allow.

import { all, debounce, on } from "./dom.js";
import { fetchJson } from "./requests.js";

function showRow(row, problem, isAccepted) {
  const isFilled = row.querySelector("[name=ability]").value.trim() !== "";
  const result = row.querySelector(".policy-result");
  result.textContent = problem ?? (isFilled && isAccepted ? "This policy can be saved." : "");
  result.classList.toggle("error", Boolean(problem));
}

on("input", "[data-check]", (editor) =>
  debounce(editor, async (isCurrent) => {
    // The form's tokens belong to its real submission.
    const inputs = [...new FormData(editor.closest("form"))];
    const body = new URLSearchParams(inputs.filter(([name]) => name === "_version" || !name.startsWith("_")));
    const rows = all("[data-entry]", editor);
    const answer = await fetchJson(editor.dataset.check, body).catch((error) => ({ failure: error.message }));
    if (!isCurrent() || !editor.isConnected) return;
    const { failure, refusal, problems = [], summary } = answer;
    rows.forEach((row, number) => showRow(row, problems[number], !(failure || refusal)));
    editor.closest("form").querySelector(".check-result").textContent = failure
      ? `Your changes were not checked. ${failure}`
      : (refusal ?? "");
    if (summary) document.querySelector("[data-summary]").innerHTML = summary;
  }),
);
