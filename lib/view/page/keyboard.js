// The keyboard on the screen: a cursor that the arrows move, and that Space or Enter presses.

import { find } from "./dom.js";
import { drag, press, release } from "./finger.js";
import { boxOf } from "./geometry.js";
import { probe } from "./probe.js";
import { arrangement, dotBeside, layOver, middleDot } from "./screen.js";

/** @typedef {import("./geometry.js").Point} Point */

const HOLDER = "keyboard";
const LONG_STRIDE = 10;
const PRESSING_KEYS = [" ", "Enter"];
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const glass = find("glass", HTMLElement);
const canvas = find("screen", HTMLCanvasElement);
const cursor = find("cursor", HTMLElement);
/** @type {Point | null} */
let place = null;

/** The screen may have become smaller. */
function currentDot() {
  return dotBeside(place ?? middleDot(), 0, 0);
}

/** @param {Point} dot */
export function moveCursor(dot) {
  place = dot;
  cursor.hidden = false;
  layOver(cursor, boxOf(dot));
  probe(dot);
}

glass.addEventListener("keydown", (event) => {
  const arrow = ARROWS[event.key];
  const stride = event.shiftKey ? LONG_STRIDE : 1;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (arrow) {
    moveCursor(dotBeside(currentDot(), arrow[0] * stride, arrow[1] * stride));
    drag(HOLDER, currentDot());
  } else if (!PRESSING_KEYS.includes(event.key)) {
    return;
  } else if (!event.repeat) {
    moveCursor(currentDot());
    press(HOLDER, currentDot());
  }
  event.preventDefault();
});

glass.addEventListener("keyup", (event) => {
  if (!PRESSING_KEYS.includes(event.key)) return;
  event.preventDefault();
  release(HOLDER);
});

glass.addEventListener("focusout", ({ relatedTarget }) => {
  if (relatedTarget instanceof Node && glass.contains(relatedTarget)) return;
  release(HOLDER);
  cursor.hidden = true;
  probe(null);
});

canvas.addEventListener("focus", () => {
  if (canvas.matches(":focus-visible")) moveCursor(currentDot());
});
canvas.addEventListener("pointerdown", () => (cursor.hidden = true));
arrangement.addEventListener("change", () => layOver(cursor, boxOf(currentDot())));
