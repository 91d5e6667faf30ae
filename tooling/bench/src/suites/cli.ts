// The command line as a process: how soon it starts, and how much memory a gigabyte takes.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { isSelected, medianTimes, reportTarget } from "../compare.ts";
import { dataFile } from "../input.ts";
import { runtimeCommand } from "../runtime.ts";

const pathTo = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const CLI = pathTo("../../../../apps/cli/dist/main.js");
const LOG = pathTo("../../../../examples/server.log");

function runToEnd(script: string, args: readonly string[]): void {
  const { status, stderr } = spawnSync(...runtimeCommand(script, args));
  assert.equal(status, 0, `${args.join(" ")}: ${stderr}`);
}

async function startUp(): Promise<void> {
  const commands = [
    ["--help"],
    ["lines", LOG],
    ["match", "ERROR.*", LOG],
    ["replace", "(\\d+)ms", "$1 ms", LOG],
    ["redact", "--preset", "email", LOG],
  ];
  const jobs = commands.map((args) => () => runToEnd(CLI, args));
  const [bare = 0, ...times] = await medianTimes(
    [() => runToEnd(pathTo("../cli/empty.js"), []), ...jobs],
    0,
    21,
  );
  console.log(`an empty script takes ${bare.toFixed(0)} ms`);
  for (const [i, [name]] of commands.entries())
    reportTarget(`${name} on a small file, ms more than that`, times[i]! - bare, { atMost: 60 });
}

/** Pipes `copies` of the text through `replace`, and checks the size of what comes out. */
async function replaceCopies(text: Buffer, copies: number): Promise<{ seconds: number; megabytes: number }> {
  const start = performance.now();
  const args = [CLI, "replace", "\\b(Holmes|Watson)\\b", "<$1>"];
  const child = spawn(...runtimeCommand(pathTo("../cli/report-memory.js"), args));
  let written = 0;
  let report = "";
  child.stdout.on("data", (chunk: Buffer) => (written += chunk.length));
  child.stderr.on("data", (chunk: Buffer) => (report += chunk));
  const [[status]] = await Promise.all([
    once(child, "close"),
    pipeline(Array(copies).fill(text), child.stdin),
  ]);
  const seconds = (performance.now() - start) / 1000;
  assert.equal(status, 0, report);
  assert.equal(written, copies * Buffer.byteLength(text.toString().replace(/\b(Holmes|Watson)\b/g, "<$1>")));
  const megabytes = Number(report) / 1e6;
  const size = (copies * text.length) / 1e6;
  console.log(`replace, ${size.toFixed(0)} MB: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB resident`);
  return { seconds, megabytes };
}

async function gigabyte(): Promise<void> {
  const text = Buffer.from(new TextDecoder().decode(dataFile("corpus/sherlock.txt")));
  const copies = Math.ceil(1e8 / text.length);
  const tenth = await replaceCopies(text, copies);
  const whole = await replaceCopies(text, 10 * copies);
  reportTarget("1 GB through replace, MB resident", whole.megabytes, { atMost: 200 });
  reportTarget("ten times the input, times as long", whole.seconds / tenth.seconds, { atMost: 12 });
}

if (isSelected("start-up")) await startUp();
if (isSelected("gigabyte")) await gigabyte();
