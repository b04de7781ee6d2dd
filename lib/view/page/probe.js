// Tells where a dot is, and what drew it.

import { find, setText } from "./dom.js";
import { getOrigin } from "./server.js";
import { placeName } from "./words.js";

/** @typedef {import("./geometry.js").Point} Point */

const dotText = find("dot", HTMLElement);
const originText = find("origin", HTMLElement);
const sourceText = find("source", HTMLElement);
/** @type {Point | null} */
let target = null;
let asking = false;
let outdated = false;

/** @param {import("./server.js").Origin} origin */
function describe(origin) {
  if (origin.byHost) return "drawn by the host";
  if (origin.file) return placeName(origin);
  return origin.drawn ? "drawn by the display" : "not drawn";
}

/** @param {import("./server.js").Origin | null} origin */
function show(origin) {
  setText(originText, origin ? describe(origin) : "");
  setText(sourceText, origin?.source ?? "");
}

/** One request is under way at most, however fast the pointer moves. */
export async function probeAgain() {
  outdated = true;
  if (asking) return;
  asking = true;
  while (target && outdated) {
    outdated = false;
    const origin = await getOrigin(target).catch(() => null);
    show(target && origin);
  }
  asking = false;
}

/** @param {Point | null} dot */
export function probe(dot) {
  if (dot?.x === target?.x && dot?.y === target?.y) return;
  target = dot;
  setText(dotText, dot ? `${dot.x},${dot.y}` : "");
  if (dot) probeAgain();
  else show(null);
}
