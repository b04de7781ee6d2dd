// The touch areas: outlines with their codes, and stops for the Tab key.

import { find, make } from "./dom.js";
import { moveCursor } from "./keyboard.js";
import { sendStep } from "./queue.js";
import { arrangement, layOver } from "./screen.js";

/** @typedef {import("./server.js").Area} Area */

const layer = find("areas", HTMLElement);
const canvas = find("screen", HTMLCanvasElement);
const outlines = find("outlines", HTMLInputElement);
/** @type {Map<string, {area: Area, button: HTMLElement}>} By kind and place. */
let shown = new Map();

/** @param {Area} area */
function codesOf({ kind, down, up }) {
  if (kind === "bar" || kind === "instrument") return `${kind} ${down}`;
  if (!down && !up) return kind;
  return up ? `${down}/${up}` : String(down);
}

/** @param {Area} area */
function nameOf(area) {
  const codes = codesOf(area);
  const what = codes.startsWith(area.kind) ? codes : `${area.kind}, code ${codes}`;
  return area.label ? `${area.label}, ${what}` : what;
}

/** @param {Area} area */
function makeButton({ spot: [x, y] }) {
  const button = make("button");
  button.addEventListener("focus", () => moveCursor({ x, y }));
  // Keys and the pointer are handled for the screen as a whole. This is a screen reader's click.
  button.addEventListener("click", () => sendStep(`touch ${x},${y}`));
  return button;
}

/**
 * An area that stays keeps its button, and so the focus.
 * @param {Area[]} areas
 */
export function showAreas(areas) {
  const before = shown;
  const focused = layer.querySelector(":focus");
  let next = layer.firstChild;
  shown = new Map();
  for (const area of areas) {
    const key = `${area.kind} ${area.spot}`;
    const button = before.get(key)?.button ?? makeButton(area);
    button.replaceChildren(make("span", "", codesOf(area)));
    button.setAttribute("aria-label", nameOf(area));
    layOver(button, area);
    if (!button.isConnected) layer.insertBefore(button, next);
    next = button.nextSibling;
    shown.set(key, { area, button });
  }
  for (const [key, { button }] of before) {
    if (shown.has(key)) continue;
    if (button === focused) canvas.focus({ preventScroll: true });
    button.remove();
  }
}

function showOutlines() {
  layer.classList.toggle("outlined", outlines.checked);
}

arrangement.addEventListener("change", () => {
  shown.forEach(({ area, button }) => layOver(button, area));
});
outlines.addEventListener("change", showOutlines);
showOutlines();
