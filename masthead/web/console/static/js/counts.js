// Loads the counts of a large collection after its list appears.

import { all } from "./dom.js";
import { fetchJson } from "./requests.js";

if (document.querySelector("[data-count]")) {
  const show = (counts) => {
    for (const place of all("[data-count]")) {
      place.textContent = counts[place.dataset.count]?.toLocaleString("en") ?? "";
    }
  };
  fetchJson(location.href).then(show, () => show({}));
}
