// What the tests know of screens.kmc.

import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./wait.mjs";

export const RED = "ff0000";
export const GREEN = "00ff00";
export const BLUE = "0000ff";

export function hasPatch(tab, color) {
  return tab.hasColor(300, 200, color);
}

/** On a busy machine, a click can last so long that it is recorded as a press and a release. */
export function isReleased(tab) {
  return eventually(async () => {
    assert.match((await tab.texts("#steps li")).at(-1) ?? "", /^(tap|touch|release)/);
  });
}

export async function goToSecondScreen(tab) {
  await tab.clickDot(50, 25);
  await isReleased(tab);
  await hasPatch(tab, BLUE);
}

export function edit(folder, before, after, { byRenaming = false } = {}) {
  const path = join(folder, "screens.kmc");
  const source = readFileSync(path, "utf8");
  assert(source.includes(before));
  writeFileSync(byRenaming ? `${path}.new` : path, source.replace(before, after));
  if (byRenaming) renameSync(`${path}.new`, path);
}
