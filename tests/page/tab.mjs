// A tab with the live page, used as a person would: by mouse, finger and keys.

import assert from "node:assert/strict";
import { eventually } from "./wait.mjs";

const KEY_CODES = {
  Tab: 9,
  Enter: 13,
  Escape: 27,
  " ": 32,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};
const KEY_TEXTS = { Enter: "\r", " ": " " };
export const SHIFT = 8;

export class Tab {
  static async open(browser) {
    const { targetId } = await browser.call("Target.createTarget", { url: "about:blank" });
    const { sessionId } = await browser.call("Target.attachToTarget", { targetId, flatten: true });
    const tab = Object.assign(new Tab(), { browser, targetId, sessionId });
    tab.problems = [];
    tab.requests = [];
    browser.on(sessionId, (method, params) => tab.note(method, params));
    await Promise.all(["Runtime", "Log", "Network"].map((domain) => tab.call(`${domain}.enable`)));
    return tab;
  }

  note(method, params) {
    if (method === "Runtime.exceptionThrown") this.problems.push(JSON.stringify(params));
    if (method === "Runtime.consoleAPICalled") this.problems.push(JSON.stringify(params.args));
    if (method === "Log.entryAdded" && params.entry.level === "error") {
      this.problems.push(params.entry.text);
    }
    if (method === "Network.requestWillBeSent") {
      this.requests.push({ ...params.request, time: params.timestamp });
    }
  }

  /** The steps that the page has sent, with their times in seconds. */
  sent() {
    const steps = this.requests.filter(({ url }) => url.endsWith("/step"));
    return steps.map(({ postData, time }) => ({ line: postData, time }));
  }

  hasSent(lines) {
    return eventually(() => assert.deepEqual(this.sent().map(({ line }) => line), lines));
  }

  /** Takes the console's errors that match for expected. There must be one. */
  async excuse(pattern) {
    await eventually(() => assert(this.problems.some((problem) => pattern.test(problem))));
    this.problems = this.problems.filter((problem) => !pattern.test(problem));
  }

  call(method, params) {
    return this.browser.call(method, params, this.sessionId);
  }

  resize(width, height, deviceScaleFactor = 1) {
    const metrics = { width, height, deviceScaleFactor, mobile: false };
    return this.call("Emulation.setDeviceMetricsOverride", metrics);
  }

  async visit(url) {
    await this.call("Page.navigate", { url });
    await eventually(async () => assert.equal(await this.run(() => location.href), url));
    await this.shows("#model", "eDIP");
  }

  /** Runs a function in the page. */
  async run(work, ...values) {
    const expression = `(${work})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await this.call("Runtime.evaluate", {
      expression,
      returnByValue: true,
      awaitPromise: true,
    });
    assert.equal(exceptionDetails?.exception.description, undefined);
    return result.value;
  }

  /** The text of each visible element that matches. */
  texts(selector) {
    return this.run((wanted) => {
      const visible = [...document.querySelectorAll(wanted)].filter((e) => e.checkVisibility());
      return visible.map((element) => element.innerText);
    }, selector);
  }

  shows(selector, text) {
    return eventually(async () => {
      const shown = (await this.texts(selector)).join("\n");
      assert(shown.includes(text), `${selector} shows '${shown}', not '${text}'`);
    });
  }

  lists(selector, texts) {
    return eventually(async () => assert.deepEqual(await this.texts(selector), texts));
  }

  property(selector, name) {
    return this.run((wanted, key) => document.querySelector(wanted)[key], selector, name);
  }

  has(selector, name, value) {
    return eventually(async () => assert.equal(await this.property(selector, name), value));
  }

  box(selector) {
    const measure = (wanted) => document.querySelector(wanted).getBoundingClientRect().toJSON();
    return this.run(measure, selector);
  }

  /** Waits until the dot that is seen at x,y has this colour, as RRGGBB. */
  hasColor(x, y, color) {
    const read = (left, top) => {
      // Chromium warns of reading one canvas again and again.
      const copy = new OffscreenCanvas(1, 1).getContext("2d");
      copy.drawImage(document.querySelector("#screen"), -left, -top);
      const { data } = copy.getImageData(0, 0, 1, 1);
      return [...data.slice(0, 3)].map((value) => value.toString(16).padStart(2, "0")).join("");
    };
    return eventually(async () => assert.equal(await this.run(read, x, y), color));
  }

  /** Where in the window the dot is that is seen at x,y. */
  async locate(x, y) {
    const box = await this.box("#screen");
    const zoom = box.width / (await this.property("#screen", "width"));
    return { x: box.x + (x + 0.5) * zoom, y: box.y + (y + 0.5) * zoom };
  }

  mouse(type, point, button = "left") {
    return this.call("Input.dispatchMouseEvent", { type, ...point, button, clickCount: 1 });
  }

  async point(x, y) {
    await this.mouse("mouseMoved", await this.locate(x, y), "none");
  }

  async clickAt(point) {
    await this.mouse("mousePressed", point);
    await this.mouse("mouseReleased", point);
  }

  async clickDot(x, y) {
    await this.clickAt(await this.locate(x, y));
  }

  async click(selector) {
    const reveal = (wanted) => document.querySelector(wanted).scrollIntoView({ block: "nearest" });
    await this.run(reveal, selector);
    const { x, y, width, height } = await this.box(selector);
    await this.clickAt({ x: x + width / 2, y: y + height / 2 });
  }

  key(type, key, modifiers = 0) {
    const text = type === "keyDown" ? KEY_TEXTS[key] : undefined;
    const event = { type, key, text, modifiers, windowsVirtualKeyCode: KEY_CODES[key] };
    return this.call("Input.dispatchKeyEvent", event);
  }

  async hit(key, modifiers = 0) {
    await this.key("keyDown", key, modifiers);
    await this.key("keyUp", key, modifiers);
  }

  /** Replaces what a field holds, and hits Enter. */
  async enter(selector, text) {
    await this.click(selector);
    await this.run(() => document.activeElement.select());
    await this.call("Input.insertText", { text });
    await this.hit("Enter");
  }

  async close() {
    await this.browser.call("Target.closeTarget", { targetId: this.targetId });
  }
}
