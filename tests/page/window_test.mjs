// The page in windows of several sizes, out of sight, and without edip-sim.

import assert from "node:assert/strict";
import { BLUE, RED, edit, hasPatch } from "./project.mjs";
import { Tab } from "./tab.mjs";
import { eventually } from "./wait.mjs";

function hasWidth(tab, pixels) {
  return eventually(async () => assert.equal(Math.round((await tab.box("#screen")).width), pixels));
}

/** What scrolls sideways, or juts out of the window or its card. */
function findOverflow() {
  const boxes = document.querySelectorAll("html, .card, #stage, ol, ul");
  return [...boxes].filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.id);
}

export default {
  async "nothing overflows at 800 pixels, or at 400"({ tab, folder }) {
    const long = "W".repeat(150);
    edit(folder, "eDIPTFT32-A", "eDIPTFT43-A");
    await hasWidth(tab, 960);
    await tab.enter("#command", `#ZL 0,0,"${long}"`);
    edit(folder, "BLUE", long);
    await tab.shows("#errors", "WWW");
    await tab.shows("#steps", long);
    await tab.resize(800, 600);
    await hasWidth(tab, 480);
    assert.deepEqual(await tab.run(findOverflow), []);
    await tab.resize(400, 600);
    await tab.has("#glass", "className", "shrunk");
    assert.deepEqual(await tab.run(findOverflow), []);
  },

  async "a dot is a whole number of the monitor's pixels"({ tab }) {
    await hasWidth(tab, 640);
    await tab.resize(1280, 840, 1.25);
    await hasWidth(tab, (3 * 320) / 1.25);
    await tab.run(() => document.querySelector("#zoom").focus());
    await tab.hit("ArrowDown");
    await hasWidth(tab, 320 / 1.25);
  },

  async "a hidden tab asks for nothing, and catches up"({ tab, sim }) {
    const other = await Tab.open(tab.browser);
    try {
      await other.call("Page.bringToFront");
      await eventually(async () => assert(await tab.run(() => document.hidden)));
      const asked = tab.requests.length;
      await other.visit((await sim.addresses()).url);
      sim.child.stdin.write('tap "Next"\n');
      await hasPatch(other, BLUE);
      await hasPatch(tab, RED);
      assert.equal(tab.requests.length, asked);
    } finally {
      await other.close();
    }
    await tab.call("Page.bringToFront");
    await hasPatch(tab, BLUE);
  },

  async "a notice tells that edip-sim has gone"({ tab, sim }) {
    await tab.has("#notice", "textContent", "");
    await sim.stop();
    await tab.shows("#notice", "edip-sim has stopped");
    await hasPatch(tab, RED);
    await tab.call("Page.navigate", { url: "about:blank" });
    await tab.excuse(/net::ERR_/);
  },
};
