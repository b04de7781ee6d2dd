// The steps so far: their list, starting over, and saving them as a test.

import { find, followEnd, make, setText, whenChanged } from "./dom.js";
import { inTurn } from "./queue.js";
import { getTest, postStartOver } from "./server.js";
import { reasonOf } from "./words.js";

const list = find("steps", HTMLOListElement);
const count = find("step-count", HTMLElement);
const mistake = find("story-error", HTMLElement);
const dialog = find("test", HTMLDialogElement);
const testText = find("test-text", HTMLTextAreaElement);
const copied = find("copied", HTMLElement);
const changeList = followEnd(list);
const download = make("a");

const showSteps = whenChanged((/** @type {string[]} */ steps) => {
  changeList(() => list.replaceChildren(...steps.map((step) => make("li", "", step))));
});

/** @param {import("./server.js").State} state */
export function showStory({ file, steps, stepCount, stepsFull }) {
  download.download = `${file.replace(/\.[^.]*$/, "")}.test`;
  list.start = stepCount - steps.length + 1;
  setText(count, stepsFull ? `${stepCount}; no more are kept` : String(stepCount || ""));
  showSteps(steps);
}

async function saveTest() {
  const text = await getTest();
  URL.revokeObjectURL(download.href);
  // As text/plain, some browsers would add .txt to the name.
  download.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  download.click();
  setText(find("test-name", HTMLElement), download.download);
  setText(copied, "");
  testText.value = text;
  if (!dialog.open) dialog.showModal();
}

async function copyTest() {
  testText.select();
  try {
    await navigator.clipboard.writeText(testText.value);
    setText(copied, "Copied");
  } catch {
    setText(copied, "The browser does not let the page copy. The text is selected.");
  }
}

/** @param {() => Promise<void>} job */
function attempt(job) {
  setText(mistake, "");
  inTurn(job).catch((error) => setText(mistake, reasonOf(error)));
}

find("start-over", HTMLButtonElement).addEventListener("click", () => attempt(postStartOver));
find("save-test", HTMLButtonElement).addEventListener("click", () => attempt(saveTest));
find("copy-test", HTMLButtonElement).addEventListener("click", copyTest);
find("close-test", HTMLButtonElement).addEventListener("click", () => dialog.close());
