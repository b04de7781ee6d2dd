// Waiting for a condition.

import { setTimeout as sleep } from "node:timers/promises";

/** In milliseconds, and only against a hang. */
const PATIENCE = Number(process.env.PAGE_PATIENCE ?? 60000);

/** Repeats a check until it no longer throws, and returns its result. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(20);
  }
}
