// The page while the project is edited.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BLUE, GREEN, RED, edit, goToSecondScreen, hasPatch } from "./project.mjs";
import { eventually } from "./wait.mjs";

const MARKUP = "<script>alert(1)</script><img src=x>";

export default {
  async "a saved edit appears, on the same screen"({ tab, folder }) {
    await goToSecondScreen(tab);
    edit(folder, "BLUE", "GREEN");
    await hasPatch(tab, GREEN);
    await tab.has("#texts", "textContent", "Second screen. Back. Order.");
  },

  async "edits that are saved by renaming appear"({ tab, folder }) {
    await goToSecondScreen(tab);
    edit(folder, "BLUE", "GREEN", { byRenaming: true });
    await hasPatch(tab, GREEN);
    edit(folder, "Second", "Other", { byRenaming: true });
    await tab.has("#texts", "textContent", "Other screen. Back. Order.");
  },

  async "an edit can change the model"({ tab, folder }) {
    edit(folder, "eDIPTFT32-A", "eDIPTFT43-A");
    await tab.has("#screen", "width", 480);
    await hasPatch(tab, RED);
  },

  async "an error is shown beside the last good screen, until it is mended"({ tab, folder }) {
    await goToSecondScreen(tab);
    edit(folder, "BLUE", "BLEU");
    await tab.lists("#verdict, #errors :is(.place, mark)", ["1 error", "screens.kmc:30", "BLEU"]);
    await tab.shows("#errors", "unknown name 'BLEU'");
    await tab.shows("#stale", "last good build");
    await hasPatch(tab, BLUE);
    edit(folder, "BLEU", "GREEN");
    await hasPatch(tab, GREEN);
    await tab.lists("#errors li, #stale", []);
    await tab.shows("#verdict", "Up to date");
  },

  async "only a warning about a line unfolds by itself"({ tab, folder }) {
    await tab.lists("#warning-count, #warning-list li", ["1 warning"]);
    edit(folder, "Include <stock:default_border.kmi>", "");
    await tab.shows("#warning-list li", "needs the default border");
    await tab.shows("#verdict", "Up to date");
  },

  async "a label and a diagnostic with <script> stay text"({ tab, folder }) {
    edit(folder, '10,10, 89,39, NEXT,0, "CNext"', `0,10, 319,39, 9,0, "C${MARKUP}"`);
    await tab.has("#areas button", "ariaLabel", `${MARKUP}, key, code 9`);
    await tab.has("#texts", "textContent", `First screen. ${MARKUP}.`);
    await tab.enter("#command", `tap "${MARKUP}"`);
    await tab.shows("#steps", MARKUP);
    await tab.enter("#command", `#ZL 0,150,"${MARKUP}"`);
    await tab.shows("#log", MARKUP);
    await tab.point(160, 11);
    await tab.shows("#source", MARKUP);
    edit(folder, "NEXT = 1", `Include <script>\nNEXT = 1 "${MARKUP}"`);
    await tab.shows("#errors code", "<script>");
    await tab.click("#save-test");
    await tab.has("#test", "open", true);
    assert.equal(await tab.run(() => document.querySelectorAll("script, img").length), 2);
  },

  async "a saved test passes edipc test"({ tab, folder }) {
    const path = join(folder, "screens.test");
    const runTest = () => execFileSync("edipc", ["test", path], { stdio: "pipe" });
    await tab.call("Page.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await goToSecondScreen(tab);
    await tab.clickDot(250, 25);
    await tab.click("#save-test");
    await tab.lists("#test-name", ["screens.test"]);
    const text = await tab.property("#test-text", "value");
    await eventually(() => assert.equal(readFileSync(path, "utf8"), text));
    assert.match(text, /expect text "Second screen"\n[^]*expect reply touch code=7\n/);
    runTest();
    writeFileSync(path, text.replace("Second", "Third"));
    assert.throws(runTest, { status: 1 });
    await tab.hit("Escape");
    await tab.has("#test", "open", false);
  },

  async "starting over forgets the steps"({ tab }) {
    await goToSecondScreen(tab);
    await tab.click("#start-over");
    await hasPatch(tab, RED);
    await tab.lists("#steps li", []);
  },
};
