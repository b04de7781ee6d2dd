// Headless Chromium, driven over the DevTools pipe.

import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  // The sandbox needs privileges that containers lack, and only our own page is opened.
  "--no-sandbox",
  "--disable-gpu",
  "--disable-dev-shm-usage",
  "--no-first-run",
  "--password-store=basic",
  // These keep it off the network.
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--disable-background-networking",
  "--disable-breakpad",
  "--disable-component-update",
  "--disable-default-apps",
  "--disable-extensions",
  "--disable-sync",
  "--no-pings",
];

function findChromium() {
  const search = "command -v chromium || command -v chromium-browser";
  return process.env.CHROMIUM || spawnSync("sh", ["-c", search]).stdout.toString().trim();
}

/** Emits each event of a tab under the tab's session, with its method and parameters. */
export class Browser extends EventEmitter {
  /** All that it writes goes into `folder`. */
  constructor(folder) {
    super();
    this.calls = new Map();
    this.lastCall = 0;
    this.complaints = "";
    this.child = spawn(findChromium() || "chromium", [...FLAGS, `--user-data-dir=${folder}`], {
      stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
      env: { ...process.env, HOME: folder, XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
    });
    this.child.stderr.on("data", (text) => (this.complaints += text));
    this.child.stdio[3].on("error", () => this.giveUp());
    this.ended = once(this.child, "exit").finally(() => this.giveUp());
    this.listen(this.child.stdio[4]);
  }

  listen(pipe) {
    let unfinished = "";
    pipe.setEncoding("utf8").on("data", (text) => {
      const messages = (unfinished + text).split("\0");
      unfinished = messages.pop();
      messages.forEach((message) => this.receive(JSON.parse(message)));
    });
  }

  receive({ id, result, error, sessionId, method, params }) {
    const call = this.calls.get(id);
    this.calls.delete(id);
    if (!call) this.emit(sessionId, method, params);
    else if (error) call.reject(new Error(`${call.method}: ${error.message}`));
    else call.resolve(result);
  }

  giveUp() {
    this.failure = new Error(`Chromium has ended:\n${this.complaints.slice(-2000)}`);
    this.calls.forEach(({ reject }) => reject(this.failure));
  }

  call(method, params = {}, sessionId = undefined) {
    if (this.failure) return Promise.reject(this.failure);
    const id = ++this.lastCall;
    this.child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise((resolve, reject) => this.calls.set(id, { method, resolve, reject }));
  }

  async close() {
    await this.call("Browser.close").catch(() => null);
    await this.ended;
  }
}
