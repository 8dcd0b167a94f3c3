// The Markdown box: its toolbar and preview.

import { all, on } from "./dom.js";
import { fetchJson } from "./requests.js";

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
