// Run in a process of its own: parses 500 MB, and prints the peak resident size in MB as its last line.

import { ParseStream } from "@chunkproof/ebnf";
import { streamOf } from "../input.ts";
import { generateTurtle } from "./generate.ts";
import { turtleGrammar } from "./grammar.ts";

const parser = new ParseStream(turtleGrammar(), { emit: "statement" });
let statements = 0;
let peak = 0;
for await (const _ of streamOf(generateTurtle("grouped", 500e6)).pipeThrough(parser)) {
  if (statements++ % 1000 === 0) peak = Math.max(peak, process.memoryUsage.rss());
}
// Where the system keeps the true peak, that counts.
peak = Math.max(peak, (process.resourceUsage?.().maxRSS ?? 0) * 1024);
console.log(JSON.stringify({ statements, megabytes: peak / 1e6 }));
