// How the last build went.

import { find, make, setText, whenChanged } from "./dom.js";
import { counted, placeName } from "./words.js";

/** @typedef {import("./server.js").Diagnostic} Diagnostic */

const card = find("build", HTMLElement);
const verdict = find("verdict", HTMLElement);
const stale = find("stale", HTMLElement);
const errorList = find("errors", HTMLElement);
const warningFold = find("warnings", HTMLDetailsElement);
const warningCount = find("warning-count", HTMLElement);
const warningList = find("warning-list", HTMLElement);

/**
 * The line, with the word at the column marked.
 * @param {Diagnostic} diagnostic
 */
function makeExcerpt({ source, column }) {
  const characters = [...source];
  const start = Math.max(column - 1, 0);
  const rest = characters.slice(start).join("");
  const word = /^(\w+|.?)/u.exec(rest)?.[0] ?? "";
  const before = characters.slice(0, start).join("").trimStart();
  return make("code", "", before, make("mark", "", word), rest.slice(word.length));
}

/** @param {Diagnostic} diagnostic */
function makeItem(diagnostic) {
  const place = make("div", "place", placeName(diagnostic));
  const item = make("li", "", place, make("div", "", diagnostic.text));
  place.title = diagnostic.file;
  if (diagnostic.source) item.append(makeExcerpt(diagnostic));
  return item;
}

const showLists = whenChanged((/** @type {Diagnostic[]} */ diagnostics) => {
  const warnings = diagnostics.filter(({ error }) => !error);
  errorList.replaceChildren(...diagnostics.filter(({ error }) => error).map(makeItem));
  warningList.replaceChildren(...warnings.map(makeItem));
  warningFold.hidden = warnings.length === 0;
  // A warning about the whole project comes with every build, and stays folded.
  warningFold.open = warnings.some(({ line }) => line > 0);
  setText(warningCount, counted(warnings.length, "warning"));
});

/** @param {import("./server.js").State} state */
export function showDiagnostics({ file, builds, broken, diagnostics }) {
  const errors = diagnostics.filter(({ error }) => error).length;
  const failure = errors > 0 ? counted(errors, "error") : "Failed";
  const success = builds > 1 ? `Up to date, build ${builds}` : "Up to date";
  card.hidden = file === "" && !broken;
  card.classList.toggle("broken", broken);
  stale.hidden = !broken;
  setText(verdict, broken ? failure : success);
  showLists(diagnostics);
}
