// How soon hostile input reaches each default limit, in a process with a 512 MB heap.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isSelected } from "../compare.ts";
import { CASES } from "../limits/cases.ts";
import { runtimeCommand } from "../runtime.ts";

const script = fileURLToPath(new URL("../limits/run-case.js", import.meta.url));
const heap = "--max-old-space-size=512";
const env = { ...process.env, NODE_OPTIONS: heap, DENO_V8_FLAGS: heap };

for (const name of Object.keys(CASES).filter(isSelected)) {
  const time = Number(
    execFileSync(...runtimeCommand(script, [name]), { env, encoding: "utf8", timeout: 60_000 }),
  );
  console.log(`${name.padEnd(48)} LIMIT after ${time.toFixed(0)} ms`);
}
