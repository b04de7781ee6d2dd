// Keeps up with edip-sim while the tab can be seen.

import { find, setText } from "./dom.js";
import { Gone, getScreen, getState } from "./server.js";
import { reasonOf } from "./words.js";

const RETRY_TIME = 5000;
const GONE =
  "edip-sim has stopped, and this is the last that it showed. " +
  "When you start it again, open the new address that it prints.";

const notice = find("notice", HTMLElement);
let poll = new AbortController();

/** @param {string} text */
function showTrouble(text) {
  setText(notice, text);
  document.body.classList.toggle("gone", text !== "");
}

async function untilVisible() {
  while (document.hidden) {
    await new Promise((resolve) => {
      document.addEventListener("visibilitychange", resolve, { once: true });
    });
  }
}

/**
 * @param {(state: import("./server.js").State, picture: ImageData | null) => void} show
 *   Gets a picture when the screen has changed.
 */
export async function follow(show) {
  let revision = 0;
  let logNumber = 0;
  let screen = -1;

  async function catchUp() {
    const state = await getState(revision, logNumber, poll.signal);
    const dots = state.screen === screen ? null : await getScreen();
    // An edit may have changed the model between the two answers.
    if (dots && dots.length !== 4 * state.width * state.height) return;
    ({ revision, screen } = state);
    logNumber = state.log.at(-1)?.number ?? logNumber;
    showTrouble("");
    show(state, dots && new ImageData(dots, state.width));
  }

  document.addEventListener("visibilitychange", () => {
    if (document.hidden) poll.abort();
  });
  for (;;) {
    await untilVisible();
    poll = new AbortController();
    try {
      await catchUp();
    } catch (error) {
      if (poll.signal.aborted) continue;
      showTrouble(error instanceof Gone ? GONE : reasonOf(error));
      revision = 0;
      await new Promise((resolve) => setTimeout(resolve, RETRY_TIME));
    }
  }
}
