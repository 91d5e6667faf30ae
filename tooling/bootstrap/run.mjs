// The root's npm scripts: each installs and builds what it needs, then runs one program.

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import { build, env, install, root } from "./workspace.mjs";

/**
 * @typedef {object} Task
 * @property {string} [scope] The one package to install and build; by default, all.
 * @property {string} [script] A script to run in the caller's folder, so that relative paths work.
 * @property {string[]} [tool] A program and its arguments, to run in the root.
 */

/** @type {Record<string, Task>} */
const TASKS = {
  start: { scope: "@chunkproof/cli", script: "apps/cli/dist/main.js" },
  triangle: { scope: "@chunkproof/triangle", script: "apps/triangle/dist/main.js" },
  build: {},
  test: { tool: ["vitest", "run"] },
  "test:browser": { tool: ["vitest", "run", "--config", "tooling/browser/vitest.config.ts"] },
  lint: { tool: ["biome", "check", "--error-on-warnings"] },
  typecheck: { tool: ["tsc"] },
  conformance: { script: "tooling/conformance/dist/main.js" },
  bench: { script: "tooling/bench/dist/main.js" },
};

/**
 * Runs a program in this process's place: it gets our signals, and we take its exit status.
 * @param {string[]} words
 * @param {import("node:child_process").SpawnOptions} options
 */
function handOver([command = "", ...args], options) {
  const child = spawn(command, args, { env, stdio: "inherit", ...options });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

const [name = "", ...args] = process.argv.slice(2);
const task = TASKS[name];
if (!task) throw new Error(`unknown task "${name}"; choose from ${Object.keys(TASKS).join(", ")}`);

install(task.scope);
build(task.scope);
if (task.script) {
  handOver([process.execPath, join(root, task.script), ...args], {
    cwd: process.env.INIT_CWD ?? process.cwd(),
  });
} else if (task.tool) {
  handOver([...task.tool, ...args], { cwd: root, shell: process.platform === "win32" });
}
