// An edip-sim that serves the page.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { eventually } from "./wait.mjs";

export class Sim {
  constructor(folder, options) {
    this.output = "";
    this.errors = "";
    this.child = spawn("edip-sim", [...options, "--view"], { cwd: folder });
    this.child.stdout.on("data", (text) => (this.output += text));
    this.child.stderr.on("data", (text) => (this.errors += text));
    this.ended = once(this.child, "close");
  }

  /** The terminal's path and the page's URL. */
  async addresses() {
    await eventually(() => assert(/\n.*\n/.test(this.output) || this.child.exitCode !== null));
    assert.equal(this.child.exitCode, null, this.errors);
    const [terminal, url] = this.output.split("\n");
    return { terminal, url };
  }

  /** A sanitizer's finding shows in the exit code. */
  async stop() {
    if (this.child.exitCode === null) this.child.stdin.end("quit\n");
    const [code] = await this.ended;
    assert.equal(code, 0, this.errors);
  }
}
