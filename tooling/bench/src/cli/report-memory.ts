// report-memory.js SCRIPT [ARGUMENT…]: runs the script in this process, then writes the most bytes that
// were ever resident to standard error.

import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

// Deno keeps no peak, so there it is sampled.
let sampled = 0;
setInterval(() => (sampled = Math.max(sampled, process.memoryUsage().rss)), 20).unref();
process.on("exit", () =>
  writeSync(2, `${Math.max(sampled, (process.resourceUsage?.().maxRSS ?? 0) * 1024)}`),
);

process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]!).href);
