// Uploads a chosen file at once, so that the form contains only its id.

import { all, changed, on } from "./dom.js";
import { entriesOf } from "./entries.js";
import { fetchJson } from "./requests.js";
import { whileBusy } from "./unfinished.js";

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

on("change", "[data-upload] [type=file]", (input) => {
  const zone = input.closest("[data-upload]");
  const [status, problem] = all("[role=status], [role=alert]", zone);
  const files = [...input.files];
  status.dataset.idle ??= status.textContent;
  input.value = problem.textContent = "";
  for (const file of files) {
    whileBusy(zone, async () => {
      status.textContent = `Uploading ${file.name}…`;
      const body = new FormData();
      body.append("file", file);
      try {
        addAttachment(zone, await fetchJson(zone.dataset.upload, body), !input.multiple);
      } catch (error) {
        problem.append(`${file.name}: ${error.message} `);
        return false;
      } finally {
        status.textContent = status.dataset.idle;
      }
    });
  }
});
