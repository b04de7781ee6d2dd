// The pins, the command line and the log.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { BLUE, GREEN, edit, hasPatch } from "./project.mjs";

const REFUSAL = /status of 422/;

export default {
  async "the command line sends commands and steps, and recalls them"({ tab }) {
    await tab.enter("#command", 'tap "Next"');
    await hasPatch(tab, BLUE);
    await tab.enter("#command", "#RF 280,180,319,239,GREEN");
    await hasPatch(tab, GREEN);
    for (const key of ["ArrowUp", "ArrowUp", "ArrowUp"]) await tab.hit(key);
    await tab.has("#command", "value", 'tap "Next"');
    await tab.hit("ArrowDown");
    await tab.has("#command", "value", "#RF 280,180,319,239,GREEN");
    await tab.hit("ArrowDown");
    await tab.has("#command", "value", "");
  },

  async "a mistake stays in the command line, with its reason"({ tab }) {
    await tab.enter("#command", "#ZL 1");
    await tab.shows("#command-error", "y is missing");
    await tab.has("#command", "value", "#ZL 1");
    await tab.excuse(REFUSAL);
    await tab.enter("#command", "#DL");
    await tab.lists("#steps li", ["send #DL"]);
    await tab.has("#command-error", "textContent", "");
  },

  async "inputs, voltages and reset reach the display"({ tab }) {
    await tab.click("#inputs :nth-child(2)");
    await tab.enter("#analog [type=number]", "9999");
    await tab.has("#analog [type=number]", "value", "5000");
    await tab.click("#reset");
    await tab.lists("#steps li", ["inputs 0xFD", "analog 1,5000", "reset"]);
  },

  async "the controls follow steps from elsewhere"({ tab, sim }) {
    sim.child.stdin.write("inputs 0x81\nanalog 1,1234\n");
    await tab.lists("#inputs [aria-pressed=true]", ["1", "8"]);
    await tab.has("#analog [type=range]", "value", "1234");
    await tab.has("#analog [type=number]", "value", "1234");
  },

  async "the backlight, the buzzer and the outputs are shown"({ tab }) {
    const filter = () => tab.run(() => getComputedStyle(document.querySelector("#screen")).filter);
    assert.equal(await filter(), "brightness(1)");
    await tab.enter("#command", "#YH 50 #YS 1 #YW 3,1");
    await tab.lists("#light, #buzzer, #outputs .on", ["on, 50%", "sounding", "3"]);
    assert.equal(await filter(), "brightness(0.6)");
    await tab.enter("#command", "#YL 0");
    await tab.lists("#light", ["off"]);
    assert.equal(await filter(), "brightness(0.2)");
  },

  async "a bare eDIP240-7 has no inputs, and no test to save"({ tab, start }) {
    await start("--model", "eDIP240-7");
    await tab.has("#glass", "className", "monochrome");
    await tab.lists("#inputs button, #analog input, #build", []);
    await tab.click("#save-test");
    await tab.shows("#story-error", "a test needs a project");
    await tab.excuse(REFUSAL);
  },

  async "a host's commands outlast a busy macro in the bounded log"({ tab, folder, terminal }) {
    edit(folder, "PowerOnMacro:", `Macro: 1\n${"#GP 1,1\n".repeat(400)}#GP 2,2\nPowerOnMacro:`);
    await tab.shows("#log", "rebuilt");
    execFileSync("edip-send", ["-p", terminal, "#ZL 10,150,Host"]);
    await tab.shows("#log .host", '#ZL 10,150,"Host"');
    await tab.enter("#command", "#MN 1");
    await tab.shows("#log li:last-child", "#GP 2,2");
    await tab.has("#log", "childElementCount", 300);
    await tab.click("#hide-macros");
    await tab.lists("#log .macro", []);
    await tab.shows("#log .host", '#ZL 10,150,"Host"');
  },
};
