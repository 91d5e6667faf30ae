// The root's npm scripts: each installs and builds what it needs, then runs one program.

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import { members, published, root } from "./members.mjs";
import { build, env, install, installRuntime, rebuild } from "./workspace.mjs";

/**
 * @typedef {object} Task
 * @property {string | string[]} [scope] The packages to install and build; by default, the everyday ones.
 * @property {boolean} [ships] Whether users get what it builds, which is then built from nothing.
 * @property {string} [script] A script to run in the caller's folder, so that relative paths work.
 * @property {boolean} [deno] Whether Deno runs the script.
 * @property {string[]} [tool] A program and its arguments, to run in the root.
 */

/** @param {string[]} names */
const ours = (...names) => names.map((name) => `@chunkproof/${name}`);
/** @param {string[]} names */
const allBut = (...names) => members().flatMap(({ name }) => (ours(...names).includes(name) ? [] : name));
/** @param {string[]} names */
const publishedAnd = (...names) => [...published().map(({ name }) => name), ...ours(...names)];
/** @param {string[]} files */
const systemTests = (...files) => ["vitest", "run", "--config", "vitest.system.config.ts", ...files];

/** The rest bring large tools, which only the tasks that use them install. */
const EVERYDAY = allBut("bench", "browser", "lint", "names", "release", "runtimes");

/** @type {Record<string, Task>} */
const TASKS = {
  start: { scope: "@chunkproof/cli", script: "apps/cli/dist/main.js" },
  triangle: { scope: "@chunkproof/triangle", script: "apps/triangle/dist/main.js" },
  "redact-server": { scope: ours("redact-server"), script: "apps/redact-server/dist/main.js" },
  playground: { scope: ours("playground"), tool: ["vite", "--config", "apps/playground/vite.config.ts"] },
  build: {},
  test: { tool: ["vitest", "run"] },
  "test:browser": {
    scope: [...EVERYDAY, ...ours("browser")],
    tool: ["vitest", "run", "--config", "tooling/browser/vitest.config.ts"],
  },
  "test:runtimes": { scope: ours("runtimes", "cli", "triangle"), tool: systemTests("runtimes.system") },
  "test:parallel": { scope: ours("cli"), tool: systemTests("parallel.system") },
  "test:packages": { scope: ours("release"), tool: systemTests("tarballs.system", "git-url.system") },
  lint: { scope: ours("lint"), tool: ["biome", "check", "--error-on-warnings"] },
  knip: { scope: allBut(), tool: ["knip"] },
  typecheck: { scope: allBut("lint", "release"), tool: ["tsc"] },
  names: { scope: publishedAnd("names"), script: "tooling/names/dist/main.js" },
  conformance: { scope: ours("conformance"), script: "tooling/conformance/dist/main.js" },
  fuzz: { script: "tooling/fuzz/dist/main.js" },
  bench: { scope: ours("bench", "cli"), script: "tooling/bench/dist/main.js" },
  "bench:deno": { scope: ours("bench", "cli"), script: "tooling/bench/dist/main.js", deno: true },
  pack: { scope: publishedAnd(), ships: true, script: "tooling/bootstrap/pack.mjs" },
  changeset: { scope: ours("release"), tool: ["changeset"] },
  "release:check": { scope: ours("release"), tool: systemTests("rehearsal.system") },
  "release:version": { scope: ours("release"), tool: ["changeset", "version"] },
  "release:publish": { scope: publishedAnd("release"), ships: true, tool: ["changeset", "publish"] },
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

const scope = [task.scope ?? EVERYDAY].flat();
install(scope);
if (task.ships) rebuild(scope);
else build(scope);
if (task.script) {
  const runtime = task.deno ? [installRuntime("deno"), "run", "-A"] : [process.execPath];
  handOver([...runtime, join(root, task.script), ...args], {
    cwd: process.env.INIT_CWD ?? process.cwd(),
  });
} else if (task.tool) {
  handOver([...task.tool, ...args], { cwd: root, shell: process.platform === "win32" });
}
