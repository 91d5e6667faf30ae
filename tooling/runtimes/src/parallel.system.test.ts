// Runs the commands of docs/parallel.md under GNU parallel, and compares them with a single process.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../bootstrap/members.mjs";

const folder = mkdtempSync(join(tmpdir(), "chunkproof-parallel-"));
afterAll(() => rmSync(folder, { recursive: true }));
const launcher = `#!/bin/sh\nexec "$TESTED_NODE" "$TESTED_CLI" "$@"\n`;
writeFileSync(join(folder, "chunkproof"), launcher, { mode: 0o755 });

function shell(command: string): Buffer {
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", command], {
    cwd: folder,
    maxBuffer: 1 << 28,
    timeout: 120_000,
    env: {
      ...process.env,
      PATH: folder + delimiter + process.env.PATH,
      PARALLEL_HOME: folder,
      TESTED_NODE: process.execPath,
      TESTED_CLI: join(root, "apps/cli/dist/main.js"),
    },
  });
  expect(status, `${command}\n${stderr}`).toBe(0);
  return stdout;
}

/** Three jobs at once, and so three blocks, however many cores there are. */
const split = (command: string): Buffer => shell(command.replace("parallel ", "parallel --jobs 3 "));
const single = (command: string): Buffer =>
  shell(command.replace(/^parallel .*?(chunkproof [^|]*).*/, "$1 big.log"));

const manual = readFileSync(join(root, "docs/parallel.md"), "utf8");
const documented = (manual.match(/^parallel --pipepart .*/gm) ?? [])
  .filter((command) => !command.includes("--sshlogin"))
  .map((command) => command.replace(/ > \S+$/, ""));
const compress = documented.find((command) => command.includes("chunkproof compress"))!;

describe.each([
  { name: "LF", start: "", ending: "\n" },
  { name: "CRLF after a byte-order mark", start: "\ufeff", ending: "\r\n" },
])("$name", ({ start, ending }) => {
  const line = (i: number): string =>
    `${i} café 😀 user${i}@example.com 192.0.2.${i % 256} took ${(i * 37) % 5000}ms`;
  const text = start + Array.from({ length: 10_000 }, (_, i) => line(i)).join(ending);
  beforeAll(() => writeFileSync(join(folder, "big.log"), text));

  test.each(documented.filter((command) => command !== compress))("%s", (command) => {
    const expected = single(command);
    expect(expected.length).toBeGreaterThan(0);
    expect(split(command).equals(expected)).toBe(true);
  });

  test("the gzip members of the blocks unpack to the input", () => {
    const members = split(compress);
    writeFileSync(join(folder, "big.log.gz"), members);
    expect(members.equals(single(compress))).toBe(false);
    expect(`${gunzipSync(members)}` === text).toBe(true);
    expect(`${shell("chunkproof decompress big.log.gz")}` === text).toBe(true);
  });

  test("a match that spans lines is lost at each cut, as the manual warns", () => {
    const command = String.raw`parallel --pipepart -a big.log --block -1 -k -q -I ,, chunkproof match -c 'ms\s+\d'`;
    const counts = `${split(command)}`.trim().split("\n").map(Number);
    expect(counts.length).toBeGreaterThan(1);
    expect(counts.reduce((sum, count) => sum + count)).toBe(
      Number(`${single(command)}`) - (counts.length - 1),
    );
  });
});
