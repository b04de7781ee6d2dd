// Does what the user asks for strictly in order, one request at a time.

import { postStep } from "./server.js";

/** @type {Promise<unknown>} */
let tail = Promise.resolve();
let unfinished = 0;
/** @type {{motion: string, line: string} | null} The last in the queue, until it is sent. */
let replaceable = null;

export function isBusy() {
  return unfinished > 0;
}

/**
 * @template T
 * @param {() => Promise<T>} job
 * @returns {Promise<T>}
 */
export function inTurn(job) {
  const result = tail.then(job).finally(() => unfinished--);
  unfinished++;
  replaceable = null;
  // A step of a control can only fail when edip-sim has gone, which the notice tells.
  tail = result.catch(() => null);
  return result;
}

/** @param {string} line */
export function sendStep(line) {
  return inTurn(() => postStep(line));
}

/**
 * Sends a step of a drag or a slider. It takes the place of one of that motion that still waits.
 * @param {string} motion
 * @param {string} line
 */
export function sendLatest(motion, line) {
  if (replaceable?.motion === motion) {
    replaceable.line = line;
    return;
  }
  const step = { motion, line };
  inTurn(() => {
    if (replaceable === step) replaceable = null;
    return postStep(step.line);
  });
  replaceable = step;
}
