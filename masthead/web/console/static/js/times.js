// Shows times in the user's time zone.

import { all } from "./dom.js";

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
