// From the panel's dots to the turned view, and back.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Point & Size} Box */

/**
 * @param {Size} size
 * @param {number} quarters
 * @returns {Size}
 */
export function turnSize({ width, height }, quarters) {
  return quarters % 2 ? { width: height, height: width } : { width, height };
}

/**
 * Where a box lies after the whole has been turned clockwise.
 * @param {Box} box
 * @param {Size} whole
 * @param {number} quarters
 * @returns {Box}
 */
export function turnBox(box, whole, quarters) {
  if (quarters % 4 === 0) return box;
  const turned = { x: whole.height - box.y - box.height, y: box.x, ...turnSize(box, 1) };
  return turnBox(turned, turnSize(whole, 1), quarters - 1);
}

/**
 * @param {Point} dot
 * @returns {Box}
 */
export function boxOf({ x, y }) {
  return { x, y, width: 1, height: 1 };
}

/**
 * The dot that holds this point, or the nearest one.
 * @param {Point} point
 * @param {Size} whole
 * @returns {Point}
 */
export function nearestDot({ x, y }, { width, height }) {
  return {
    x: Math.max(0, Math.min(Math.floor(x), width - 1)),
    y: Math.max(0, Math.min(Math.floor(y), height - 1)),
  };
}
