// Moves the rows of the page "Arrange" by dragging, and keeps the focus on a row that is moved.

import { all, on, onRender } from "./dom.js";

const EDGE = 60; // Within this many pixels of the window's edge, dragging scrolls.

/** The row and the arrow that were used last. A move gives the arrows new values. */
let pressed = null;

on("click", ".arrangement [data-direction]", (button) => {
  pressed = { id: button.closest("li").dataset.id, direction: button.dataset.direction };
});
onRender(() => {
  const row = pressed && document.querySelector(`.arrangement [data-id="${pressed.id}"]`);
  const button = row?.querySelector(`[data-direction=${pressed.direction}]`) ?? row?.querySelector("[data-direction]");
  pressed = null;
  queueMicrotask(() => document.querySelector("[data-problem]") || button?.focus());
});

/** Where a row would go if it were dropped at `y`: "before", "after" or "into" another row. */
function dropAt(dragged, y) {
  const rows = all(":scope > li:not([data-stray])", dragged.parentElement);
  const row = rows.find((each) => y < each.getBoundingClientRect().bottom) ?? rows.at(-1);
  if (row === dragged) return null;
  const { top, height } = row.getBoundingClientRect();
  const share = (y - top) / height;
  if ("nests" in dragged.dataset && share > 0.3 && share < 0.7) return { row, side: "into", place: row.dataset.id };
  const side = share < 0.5 ? "before" : "after";
  const next = side === "before" ? row : rows[rows.indexOf(row) + 1];
  if (next === dragged || next === rows[rows.indexOf(dragged) + 1]) return null;
  const { level, afterLast } = dragged.parentElement.dataset;
  return { row, side, place: `${level} ${next?.dataset.id ?? afterLast}` };
}

function submitMove(row, place) {
  const button = Object.assign(document.createElement("button"), { name: "_action", value: `${row.dataset.id} ${place}`, hidden: true });
  row.append(button);
  button.form.requestSubmit(button);
}

on("pointerdown", "[data-handle]", (handle, start) => {
  const dragged = handle.closest("li");
  if (start.button || dragged.closest("[aria-busy=true]")) return;
  start.preventDefault();
  const dragging = new AbortController();
  const listen = (type, handler) => addEventListener(type, handler, { signal: dragging.signal });
  let drop = null;
  const mark = (found) => {
    delete drop?.row.dataset.drop;
    drop = found;
    if (drop) drop.row.dataset.drop = drop.side;
  };
  const stop = () => {
    dragging.abort();
    mark(null);
    dragged.classList.remove("dragged");
  };
  dragged.classList.add("dragged");
  listen("pointermove", ({ clientY }) => {
    scrollBy(0, (Math.min(clientY - EDGE, 0) + Math.max(clientY - innerHeight + EDGE, 0)) / 2);
    mark(dropAt(dragged, clientY));
  });
  listen("pointerup", () => {
    if (drop) submitMove(dragged, drop.place);
    stop();
  });
  listen("pointercancel", stop);
  listen("keydown", ({ key }) => key === "Escape" && stop());
});
