// The line for commands and steps, with its history.

import { find, setText } from "./dom.js";
import { sendStep } from "./queue.js";
import { reasonOf } from "./words.js";

const MOST_LINES = 100;

const field = find("command", HTMLInputElement);
const mistake = find("command-error", HTMLElement);
/** @type {string[]} The latest first. */
let lines = [];
/** In `lines`, or -1 for the line that is being written. */
let position = -1;
let unsent = "";

/** @param {string} reason */
function showMistake(reason) {
  setText(mistake, reason);
  field.setAttribute("aria-invalid", String(reason !== ""));
}

async function submit() {
  const line = field.value.trim();
  if (!line) return;
  lines = [line, ...lines.filter((other) => other !== line)].slice(0, MOST_LINES);
  position = -1;
  field.value = "";
  showMistake("");
  try {
    await sendStep(line.startsWith("#") ? `send ${line}` : line);
  } catch (error) {
    showMistake(reasonOf(error));
    if (!field.value) field.value = line;
  }
}

/** @param {number} wanted */
function recall(wanted) {
  if (wanted < -1 || wanted >= lines.length) return;
  if (position === -1) unsent = field.value;
  position = wanted;
  field.value = lines[position] ?? unsent;
}

field.addEventListener("keydown", (event) => {
  if (event.isComposing) return;
  if (event.key === "Enter") submit();
  else if (event.key === "ArrowUp") recall(position + 1);
  else if (event.key === "ArrowDown") recall(position - 1);
  else if (event.key === "Escape") showMistake("");
  else return;
  event.preventDefault();
});
