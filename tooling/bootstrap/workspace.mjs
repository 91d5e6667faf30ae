// Installs and builds the workspace with nothing but Node and npm. It has no dependencies, and it
// leaves standard input and output alone: they belong to the program that runs afterwards.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const tools = join(root, ".tools");
const EVERYTHING = "*";

/** The flags of the calling npm that would make an install partial, global or mute. */
const INHERITED_FLAG =
  /^npm_config_(loglevel|omit|include|production|only|global|prefix|local_prefix|dry_run|force|package_lock|ignore_scripts)$/i;

/** The environment for every tool: pnpm and the workspace's programs are on its PATH. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !INHERITED_FLAG.test(name)),
);
const pathName = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
env[pathName] = [tools, root, join(root, "tooling/lint")]
  .map((folder) => join(folder, "node_modules/.bin"))
  .concat(env[pathName] ?? [])
  .join(delimiter);
env.TURBO_TELEMETRY_DISABLED = "1";
env.CHUNKPROOF_BOOTSTRAP = "1";

/**
 * Runs one step, and shows its output only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {string} cwd
 */
function step(command, args, cwd = root) {
  const result = spawnSync(command, args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 1 << 28,
    shell: process.platform === "win32",
  });
  if (result.status === 0) return;
  process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? ""}${result.error?.message ?? ""}\n`);
  process.stderr.write(`chunkproof: "${command} ${args.join(" ")}" failed\n`);
  process.exit(2);
}

/** @param {string} file */
function readIfPresent(file) {
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

function installPnpm() {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const installed = readIfPresent(join(tools, "node_modules/pnpm/package.json"));
  if (installed && `pnpm@${JSON.parse(installed).version}` === packageManager) return;
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, "package.json"), '{ "private": true }\n');
  step("npm", ["install", "--no-audit", "--no-fund", packageManager], tools);
}

/** A digest of the files that decide what is installed. */
function manifestDigest() {
  const manifests = ["packages", "apps", "tooling"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name, "package.json")),
  );
  const hash = createHash("sha256");
  for (const file of ["pnpm-lock.yaml", "pnpm-workspace.yaml", "package.json", ...manifests]) {
    hash.update(readIfPresent(join(root, file)));
  }
  return hash.digest("hex");
}

/**
 * Installs what one package needs, or everything, unless that is done already.
 * @param {string} scope
 */
export function install(scope = EVERYTHING) {
  installPnpm();
  const stampFile = join(root, "node_modules/.chunkproof-installed");
  const digest = manifestDigest();
  const [stamped, ...listed] = readIfPresent(stampFile).split("\n");
  const done = stamped === digest ? listed : [];
  if (done.includes(scope) || done.includes(EVERYTHING)) return;

  process.stderr.write("chunkproof: installing dependencies…\n");
  const scopes = [...done, scope];
  const filters =
    scope === EVERYTHING ? [] : ["--filter=chunkproof", ...scopes.map((name) => `--filter=${name}...`)];
  const flags = [
    "--frozen-lockfile",
    "--prod=false",
    "--config.confirmModulesPurge=false",
    "--loglevel=info",
  ];
  step("pnpm", ["install", ...flags, ...filters]);
  writeFileSync(stampFile, [digest, ...scopes].join("\n"));
}

/**
 * Builds one package with its dependencies, or everything.
 * @param {string} scope
 */
export function build(scope = EVERYTHING) {
  const filters = scope === EVERYTHING ? [] : [`--filter=${scope}...`];
  step("turbo", ["run", "build", "--output-logs=errors-only", ...filters]);
}
