// run.mjs [WORDS]: runs the tests whose names hold WORDS, with the programs on the PATH.

import assert from "node:assert/strict";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Browser } from "./browser.mjs";
import controls from "./controls_test.mjs";
import editing from "./editing_test.mjs";
import { Sim } from "./sim.mjs";
import { Tab } from "./tab.mjs";
import touching from "./touching_test.mjs";
import windows from "./window_test.mjs";

const work = mkdtempSync(join(tmpdir(), "page-test-"));
const browser = new Browser(join(work, "browser"));

/** A test begins with screens.kmc open. Any error in the browser's console fails it. */
async function runTest(test, tab) {
  const folder = mkdtempSync(join(work, "project-"));
  const sims = [];
  const start = async (...options) => {
    const sim = new Sim(folder, options);
    sims.push(sim);
    const { terminal, url } = await sim.addresses();
    await tab.visit(url);
    return { sim, terminal };
  };
  copyFileSync(new URL("screens.kmc", import.meta.url), join(folder, "screens.kmc"));
  try {
    await tab.resize(1280, 800);
    await test({ tab, folder, start, ...(await start("--load", "screens.kmc")) });
    assert.deepEqual(tab.problems, []);
  } finally {
    await tab.call("Page.navigate", { url: "about:blank" }).catch(() => null);
    await Promise.all(sims.map((sim) => sim.stop()));
  }
}

async function report(name, test) {
  const tab = await Tab.open(browser);
  try {
    await runTest(test, tab);
    console.log(`ok - page: ${name}`);
  } catch (error) {
    console.log(`not ok - page: ${name}`);
    console.log([error.stack, ...tab.problems].join("\n").replace(/^/gm, "#   "));
  }
  await tab.close();
}

try {
  for (const [name, test] of Object.entries({ ...touching, ...editing, ...controls, ...windows })) {
    if (name.includes(process.argv[2] ?? "")) await report(name, test);
  }
} finally {
  await browser.close();
  rmSync(work, { recursive: true, force: true, maxRetries: 5 });
}
