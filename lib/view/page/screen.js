// Paints the screen, turned and lit, and knows where each dot is on the page.

import { find, setText } from "./dom.js";
import { boxOf, nearestDot, turnBox, turnSize } from "./geometry.js";
import { zoomFor } from "./zoom.js";

/** @typedef {import("./geometry.js").Point} Point */

const glass = find("glass", HTMLElement);
const canvas = find("screen", HTMLCanvasElement);
const texts = find("texts", HTMLElement);
const turnButton = find("turn", HTMLButtonElement);
/** The picture as the panel has it. */
const panel = document.createElement("canvas");
let quarters = 0;

/** Tells with "change" that the dots have other places in the view. */
export const arrangement = new EventTarget();

function paint() {
  const context = canvas.getContext("2d");
  if (!context) return;
  context.resetTransform();
  context.imageSmoothingEnabled = false;
  context.translate(canvas.width / 2, canvas.height / 2);
  context.rotate((quarters * Math.PI) / 2);
  context.drawImage(panel, -panel.width / 2, -panel.height / 2);
}

function arrange() {
  const size = turnSize(panel, quarters);
  Object.assign(canvas, size);
  zoomFor(size);
  arrangement.dispatchEvent(new Event("change"));
}

/**
 * @param {import("./server.js").State} state
 * @param {ImageData | null} picture
 */
export function showScreen(state, picture) {
  glass.classList.toggle("monochrome", !state.color);
  glass.style.setProperty("--glow", String(state.light ? state.brightness / 100 : 0));
  setText(texts, state.texts.map((text) => `${text}.`).join(" "));
  if (!picture) return;
  if (picture.width !== panel.width || picture.height !== panel.height) {
    panel.width = picture.width;
    panel.height = picture.height;
    arrange();
  }
  panel.getContext("2d")?.putImageData(picture, 0, 0);
  paint();
}

/**
 * @param {Point} point In the view.
 * @returns {Point} On the panel.
 */
function turnBack(point) {
  return turnBox(boxOf(nearestDot(point, canvas)), canvas, 4 - quarters);
}

/** @param {PointerEvent} event */
export function dotUnder(event) {
  const box = canvas.getBoundingClientRect();
  return turnBack({
    x: ((event.clientX - box.left) * canvas.width) / box.width,
    y: ((event.clientY - box.top) * canvas.height) / box.height,
  });
}

/**
 * The dot that the user sees so far to the right of this one, and below it.
 * @param {Point} dot
 * @param {number} right
 * @param {number} down
 */
export function dotBeside(dot, right, down) {
  const { x, y } = turnBox(boxOf(dot), panel, quarters);
  return turnBack({ x: x + right, y: y + down });
}

export function middleDot() {
  return nearestDot({ x: panel.width / 2, y: panel.height / 2 }, panel);
}

/**
 * Lays an element over these dots, as far as they are on the screen.
 * @param {HTMLElement} element
 * @param {import("./geometry.js").Box} box
 */
export function layOver(element, box) {
  const { x, y, width, height } = turnBox(box, panel, quarters);
  const margins = [
    y / canvas.height,
    1 - (x + width) / canvas.width,
    1 - (y + height) / canvas.height,
    x / canvas.width,
  ];
  const [top, right, bottom, left] = margins.map((share) => 100 * Math.max(0, share));
  Object.assign(element.style, {
    top: `${top}%`,
    left: `${left}%`,
    width: `${100 - left - right}%`,
    height: `${100 - top - bottom}%`,
  });
}

turnButton.addEventListener("click", () => {
  quarters = (quarters + 1) % 4;
  turnButton.textContent = quarters ? `Turned ${90 * quarters}°` : "Turn";
  arrange();
  paint();
});
