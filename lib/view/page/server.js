// The requests that edip-sim answers, and the shapes of its answers. See lib/view/request.c.

/**
 * @typedef {object} Area
 * @property {string} kind
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {[number, number]} spot A dot that no other area covers.
 * @property {number} down The code, or the number of a bar or an instrument.
 * @property {number} up
 * @property {string} label
 */

/**
 * @typedef {object} Diagnostic
 * @property {boolean} error
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {string} text
 * @property {string} source
 */

/**
 * @typedef {object} LogEntry
 * @property {number} number
 * @property {number} milliseconds
 * @property {"trace" | "warning" | "note"} kind
 * @property {string} place
 * @property {string} text
 */

/**
 * @typedef {object} State
 * @property {number} revision
 * @property {number} screen The revision at which the dots last changed.
 * @property {string} model
 * @property {number} width
 * @property {number} height
 * @property {boolean} color
 * @property {boolean} light
 * @property {number} brightness In percent.
 * @property {boolean} buzzer
 * @property {number} outputs
 * @property {boolean} hasInputs
 * @property {number} inputs
 * @property {number[]} analog In millivolts.
 * @property {Area[]} areas
 * @property {string[]} texts
 * @property {string} file
 * @property {number} builds
 * @property {boolean} broken
 * @property {Diagnostic[]} diagnostics
 * @property {number} stepCount
 * @property {boolean} stepsFull
 * @property {string[]} steps The latest.
 * @property {LogEntry[]} log
 */

/**
 * @typedef {object} Origin
 * @property {boolean} drawn
 * @property {boolean} byHost
 * @property {string} file
 * @property {number} line
 * @property {string} source
 */

const FORBIDDEN = 403;

/** Nothing answers, or an edip-sim with another token. */
export class Gone extends Error {
  constructor() {
    super("edip-sim does not answer");
  }
}

/**
 * A refusal is thrown, with its reason as the message.
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function ask(path, options) {
  const response = await fetch(path, options).catch(() => null);
  const body = await response?.arrayBuffer().catch(() => null);
  if (!response || !body || response.status === FORBIDDEN) throw new Gone();
  if (!response.ok) throw new Error(decode(body).trim());
  return body;
}

/** @param {ArrayBuffer} body */
function decode(body) {
  return new TextDecoder().decode(body);
}

/**
 * Waits until there is a later revision, or for some seconds.
 * @param {number} revision
 * @param {number} logNumber
 * @param {AbortSignal} signal
 * @returns {Promise<State>}
 */
export async function getState(revision, logNumber, signal) {
  return JSON.parse(decode(await ask(`state/${revision},${logNumber}`, { signal })));
}

/** Red, green, blue and alpha for each dot. */
export async function getScreen() {
  return new Uint8ClampedArray(await ask("screen"));
}

/**
 * @param {import("./geometry.js").Point} dot
 * @returns {Promise<Origin>}
 */
export async function getOrigin({ x, y }) {
  return JSON.parse(decode(await ask(`dot/${x},${y}`)));
}

export async function getTest() {
  return decode(await ask("test"));
}

/** @param {string} line */
export async function postStep(line) {
  await ask("step", { method: "POST", body: line });
}

export async function postStartOver() {
  await ask("start-over", { method: "POST" });
}

/** For a page that is closing, and cannot wait for its turn. */
export function postLastRelease() {
  navigator.sendBeacon("step", "release");
}
