#!/usr/bin/env node
// Compiles assembly/index.ts of the current package into src/kernel.generated.ts.

import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** @type {Uint8Array | undefined} */
let binary;
const flags =
  "--outFile kernel.wasm -O3 --noAssert --enable simd --runtime stub --use abort= --initialMemory 1";
const { error } = await asc.main(["assembly/index.ts", ...flags.split(" ")], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    if (typeof contents !== "string") binary = contents;
  },
});
if (error || !binary) {
  console.error(`embed-kernel: ${error?.message ?? "the compiler wrote no module"}`);
  process.exit(1);
}

writeFileSync(
  "src/kernel.generated.ts",
  `// Built from assembly/index.ts.\nexport const KERNEL: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
