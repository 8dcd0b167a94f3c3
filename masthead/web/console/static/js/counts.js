// Loads the counts of a large collection after its list appears.

import { all, onRender } from "./dom.js";
import { fetchJson } from "./requests.js";

onRender(async () => {
  const places = all("[data-count]");
  if (!places.length) return;
  const counts = await fetchJson(location.href).catch(() => ({}));
  for (const place of places) place.textContent = counts[place.dataset.count]?.toLocaleString("en") ?? "";
});
