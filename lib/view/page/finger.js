// The one finger on the touch panel, whether the pointer or the keyboard moves it.

import { inTurn, sendLatest } from "./queue.js";
import { postLastRelease, postStep } from "./server.js";

/** @typedef {import("./geometry.js").Point} Point */

/** In milliseconds, as the step `touch` has it. */
const SHORTEST_TOUCH = 100;

/** @type {{holder: string, dot: Point} | null} */
let held = null;
/** When the display had the last press, or null once it has had the release too. */
let pressTime = /** @type {number | null} */ (null);

/** @param {string} holder */
export function isHeldBy(holder) {
  return held?.holder === holder;
}

/**
 * @param {string} holder Only it can drag and release.
 * @param {Point} dot
 */
export function press(holder, dot) {
  if (held) return;
  held = { holder, dot };
  inTurn(async () => {
    await postStep(`press ${dot.x},${dot.y}`);
    pressTime = performance.now();
  });
}

/**
 * @param {string} holder
 * @param {Point} dot
 */
export function drag(holder, dot) {
  if (held?.holder !== holder || (dot.x === held.dot.x && dot.y === held.dot.y)) return;
  held.dot = dot;
  sendLatest("drag", `press ${dot.x},${dot.y}`);
}

/** @param {string} holder */
export function release(holder) {
  if (!isHeldBy(holder)) return;
  held = null;
  inTurn(async () => {
    if (pressTime === null) return;
    const rest = Math.ceil(pressTime + SHORTEST_TOUCH - performance.now());
    if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest));
    pressTime = null;
    await postStep("release");
  });
}

addEventListener("blur", () => held && release(held.holder));
addEventListener("pagehide", () => (held || pressTime !== null) && postLastRelease());
