// The screen under the mouse, a finger and the keyboard.

import assert from "node:assert/strict";
import { BLUE, RED, goToSecondScreen, hasPatch, isReleased } from "./project.mjs";
import { SHIFT } from "./tab.mjs";

async function touch(tab, type, ...dot) {
  const touchPoints = dot.length > 0 ? [await tab.locate(...dot)] : [];
  await tab.call("Input.dispatchTouchEvent", { type, touchPoints });
}

async function tabTo(tab, label) {
  const focused = () => tab.run(() => document.activeElement.getAttribute("aria-label"));
  for (let stops = 0; (await focused()) !== label; stops++) {
    assert(stops < 40, `Tab does not reach '${label}'`);
    await tab.hit("Tab");
  }
}

export default {
  async "a click changes the screen"({ tab }) {
    await hasPatch(tab, RED);
    await goToSecondScreen(tab);
    await tab.has("#texts", "textContent", "Second screen. Back. Order.");
    await tab.hasSent(["press 50,25", "release"]);
  },

  // There are several, because a busy machine may hold any one of them long enough.
  async "quick clicks are each held for 0.1 s"({ tab }) {
    const clicks = [0, 1, 2, 3, 4];
    for (const x of clicks) await tab.clickDot(x, 0);
    await tab.hasSent(clicks.flatMap((x) => [`press ${x},0`, "release"]));
    const times = tab.sent().map(({ time }) => time);
    for (const click of clicks) assert(times[2 * click + 1] - times[2 * click] >= 0.099);
  },

  async "a shaky click is no drag"({ tab }) {
    const { x, y } = await tab.locate(50, 25);
    await tab.mouse("mousePressed", { x, y });
    await tab.mouse("mouseMoved", { x: x + 3, y });
    await tab.mouse("mouseReleased", { x: x + 3, y });
    await tab.hasSent(["press 50,25", "release"]);
  },

  async "a drag moves a bar, and is followed beyond the screen"({ tab }) {
    await tab.mouse("mousePressed", await tab.locate(10, 115));
    await tab.mouse("mouseMoved", await tab.locate(209, 115));
    await tab.shows("#log .reply", "value=100");
    await tab.mouse("mouseMoved", await tab.locate(340, 115));
    await tab.mouse("mouseReleased", await tab.locate(340, 115));
    await tab.hasSent(["press 10,115", "press 209,115", "press 319,115", "release"]);
  },

  async "moves that have to wait become one"({ tab, sim }) {
    sim.child.kill("SIGSTOP");
    try {
      await tab.mouse("mousePressed", await tab.locate(20, 115));
      for (const x of [50, 100, 150]) await tab.mouse("mouseMoved", await tab.locate(x, 115));
      await tab.mouse("mouseReleased", await tab.locate(150, 115));
      await tab.clickDot(50, 25);
    } finally {
      sim.child.kill("SIGCONT");
    }
    await tab.hasSent(["press 20,115", "press 150,115", "release", "press 50,25", "release"]);
  },

  async "a finger drags, and is lifted when the touch is cancelled"({ tab }) {
    await touch(tab, "touchStart", 20, 115);
    await touch(tab, "touchMove", 120, 115);
    await tab.hasSent(["press 20,115", "press 120,115"]);
    await touch(tab, "touchCancel");
    await tab.hasSent(["press 20,115", "press 120,115", "release"]);
  },

  async "leaving the window lifts the finger"({ tab }) {
    await tab.mouse("mousePressed", await tab.locate(20, 115));
    await tab.run(() => dispatchEvent(new Event("blur")));
    await tab.hasSent(["press 20,115", "release"]);
  },

  async "the keyboard moves a cursor, presses and drags"({ tab }) {
    await tabTo(tab, "Screen");
    await tab.lists("#dot", ["160,120"]);
    await tab.hit("ArrowLeft", SHIFT);
    await tab.hit("ArrowUp");
    await tab.key("keyDown", " ");
    await tab.hit("ArrowRight", SHIFT);
    await tab.key("keyUp", " ");
    await tab.hasSent(["press 150,119", "press 160,119", "release"]);
  },

  async "the keyboard reaches the touch areas"({ tab }) {
    await tabTo(tab, "Next, key, code 1");
    await tab.hit("Enter");
    await hasPatch(tab, BLUE);
    await isReleased(tab);
    assert.equal(await tab.run(() => document.activeElement.id), "screen");
    await tabTo(tab, "Order, key, code 7/8");
    await tab.hit(" ");
    await tab.lists("#log .reply .text", ["touch code=7", "touch code=8"]);
    assert.equal(tab.sent().length, 4);
  },

  async "a turned screen maps the pointer rightly"({ tab }) {
    // Where the dots 300,200 and 5,7 are seen after each quarter.
    const turns = [
      { patch: [39, 300], dot: [232, 5] },
      { patch: [19, 39], dot: [314, 232] },
      { patch: [200, 19], dot: [7, 314] },
      { patch: [300, 200], dot: [5, 7] },
    ];
    const expected = [];
    for (const { patch, dot } of turns) {
      await tab.click("#turn");
      await tab.hasColor(...patch, RED);
      await tab.clickDot(...dot);
      expected.push("press 5,7", "release");
      await tab.hasSent(expected);
    }
  },

  async "arrows and outlines follow a turned screen"({ tab }) {
    await tab.click("#outlines");
    await tab.click("#turn");
    await tab.lists("#areas span", ["1", "bar 1"]);
    const [screen, key] = [await tab.box("#screen"), await tab.box("#areas button")];
    const edges = [key.x - screen.x, key.y - screen.y, key.width, key.height];
    const dots = edges.map((pixels) => Math.round((pixels * 240) / screen.width));
    assert.deepEqual(dots, [200, 10, 30, 80]);
    await tabTo(tab, "Screen");
    await tab.hit("ArrowRight");
    await tab.lists("#dot", ["160,119"]);
    await tab.click("#outlines");
    await tab.lists("#areas span", []);
  },

  async "pointing shows the line that drew the dot"({ tab }) {
    await tab.point(300, 200);
    const line = ["300,200", "screens.kmc:21", "#RF 280,180, 319,239, RED"];
    await tab.lists("#dot, #origin, #source", line);
    await tab.enter("#command", "#RF 290,190,310,210,2");
    await tab.lists("#dot", []);
    await tab.point(300, 200);
    await tab.lists("#dot, #origin, #source", ["300,200", "drawn by the host"]);
  },
};
