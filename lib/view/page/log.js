// The latest commands, replies and complaints.

import { find, followEnd, make } from "./dom.js";

/** @typedef {import("./server.js").LogEntry} LogEntry */

const MOST_ROWS = 300;

const list = find("log", HTMLElement);
const hideMacros = find("hide-macros", HTMLInputElement);
const changeList = followEnd(list);
/** @type {LogEntry[]} */
let everything = [];
/** @type {LogEntry[]} Kept apart, so that a busy macro does not push them out. */
let withoutMacros = [];

/**
 * A trace names its speaker at the start of its text.
 * @param {LogEntry} entry
 */
function split({ kind, text }) {
  if (kind !== "trace") return { who: kind, text };
  const [prefix, who] = /^(host|macro|reply|terminal): /.exec(text) ?? [];
  if (prefix) return { who, text: text.slice(prefix.length) };
  return { who: text.startsWith("running ") ? "macro" : "note", text };
}

/** @param {LogEntry} entry */
function makeRow(entry) {
  const { who, text } = split(entry);
  return make(
    "li",
    who,
    make("span", "time", (entry.milliseconds / 1000).toFixed(3)),
    make("span", "who", who),
    make("span", "text", text),
    make("span", "place", entry.place),
  );
}

/** @param {LogEntry[]} entries */
function addRows(entries) {
  changeList(() => {
    list.append(...entries.map(makeRow));
    while (list.childElementCount > MOST_ROWS) list.firstElementChild?.remove();
  });
}

/** @param {LogEntry[]} entries Those that are new. */
export function extendLog(entries) {
  const others = entries.filter((entry) => split(entry).who !== "macro");
  const visible = hideMacros.checked ? others : entries;
  everything = [...everything, ...entries].slice(-MOST_ROWS);
  withoutMacros = [...withoutMacros, ...others].slice(-MOST_ROWS);
  if (visible.length > 0) addRows(visible);
}

hideMacros.addEventListener("change", () => {
  list.replaceChildren();
  addRows(hideMacros.checked ? withoutMacros : everything);
  list.scrollTop = list.scrollHeight;
});
