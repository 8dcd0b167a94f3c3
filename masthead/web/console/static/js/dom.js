// Small helpers for finding elements and handling their events.

export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

/** Runs `work` after a pause in typing. `isCurrent()` becomes false after a newer call. */
export function debounce(owner, work) {
  clearTimeout(owner.timer);
  const timer = (owner.timer = setTimeout(() => work(() => owner.timer === timer), 150));
}

export const changed = (element) => element.dispatchEvent(new Event("input", { bubbles: true }));

export const fromTemplate = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

/** Runs `setUp` now, and again whenever a response replaces the content of the page. */
export function onRender(setUp) {
  setUp();
  document.addEventListener("console:render", setUp);
}
