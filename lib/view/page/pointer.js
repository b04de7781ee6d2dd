// The mouse, a pen or a finger on the screen.

import { find } from "./dom.js";
import { drag, isHeldBy, press, release } from "./finger.js";
import { probe } from "./probe.js";
import { dotUnder } from "./screen.js";

/** In CSS pixels. A shaky click stays a click, and is recorded as a tap. */
const SHAKE = 4;

const canvas = find("screen", HTMLCanvasElement);
/** @type {PointerEvent | null} The press, until it has become a drag. */
let start = null;

/** @param {PointerEvent} event */
function holderOf(event) {
  return `pointer ${event.pointerId}`;
}

canvas.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || !event.isPrimary) return;
  start = event;
  canvas.setPointerCapture(event.pointerId);
  press(holderOf(event), dotUnder(event));
  probe(dotUnder(event));
});

canvas.addEventListener("pointermove", (event) => {
  if (!event.isPrimary) return;
  probe(dotUnder(event));
  if (!isHeldBy(holderOf(event))) return;
  if (start && Math.hypot(event.x - start.x, event.y - start.y) < SHAKE) return;
  start = null;
  drag(holderOf(event), dotUnder(event));
});

for (const name of /** @type {const} */ (["pointerup", "pointercancel", "lostpointercapture"])) {
  canvas.addEventListener(name, (event) => release(holderOf(event)));
}

// A finger cannot hover, so what it touched last stays named.
canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && probe(null));
