// Shows times in the user's time zone.

import { all, onRender } from "./dom.js";

function show(time) {
  const at = new Date(time.dateTime);
  const minutes = Math.round((Date.now() - at) / 60000);
  const format = (timeStyle) => at.toLocaleString("en-GB", { dateStyle: "medium", timeStyle });
  const ago = (amount, unit) => new Intl.RelativeTimeFormat("en").format(-Math.round(amount), unit);
  time.title = format("long");
  if (time.dataset.style === "exact" || minutes < -1) time.textContent = format("medium");
  else if (minutes < 1) time.textContent = "Just now";
  else if (minutes < 60) time.textContent = ago(minutes, "minute");
  else if (minutes < 24 * 60) time.textContent = ago(minutes / 60, "hour");
  else time.textContent = at.toLocaleDateString("en-GB", { dateStyle: "medium" });
}

onRender(() => all("time").forEach(show));
