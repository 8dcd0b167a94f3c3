// The notice at the bottom of the window.

import { all, fromTemplate, on, onRender } from "./dom.js";

const SUCCESS_SHOWN_MS = 8000;

// The stylesheet keeps bars of buttons above the notice, whose height depends on its text.
const heights = new ResizeObserver(([{ target }]) => {
  if (target.isConnected) document.documentElement.style.setProperty("--notice-height", `${target.offsetHeight}px`);
});

export const clearNotices = () => all(".toast").forEach((toast) => toast.remove());

/** Shows a problem until it is dismissed. The focus and the scroll position stay as they are. */
export function showFailure(text, link) {
  const toast = fromTemplate("failure");
  toast.querySelector("span").append(text, ...(link ? [" ", link] : []));
  clearNotices();
  document.getElementById("main").prepend(toast);
  heights.observe(toast);
}

on("click", "[data-dismiss]", (button) => button.parentElement.remove());
onRender(() => {
  heights.disconnect();
  for (const toast of all(".toast")) {
    heights.observe(toast);
    if (toast.matches(".success")) setTimeout(() => toast.remove(), SUCCESS_SHOWN_MS);
  }
});
