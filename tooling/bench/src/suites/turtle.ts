// ParseStream with the published Turtle grammar, beside N3.js. Both count the triples, but the jobs differ:
// N3.js resolves names and builds quads, while ours builds a tree of every rule and token.

import { execFileSync } from "node:child_process";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { ParseStream, type Tree } from "@chunkproof/ebnf";
import { StreamParser } from "n3";
import { compare, isSelected, reportTarget } from "../compare.ts";
import { streamOf } from "../input.ts";
import { runtimeCommand } from "../runtime.ts";
import { generateTurtle } from "../turtle/generate.ts";
import { turtleGrammar } from "../turtle/grammar.ts";

const grammar = turtleGrammar();

/** The generated text has no collections, so each object is one triple. */
function countTriples({ rule, children }: Tree): number {
  let count = rule === "object" ? 1 : 0;
  for (const child of children) if ("rule" in child) count += countTriples(child);
  return count;
}

for (const style of ["grouped", "flat"] as const) {
  const chunks = [...generateTurtle(style, 10e6)];
  const ratios = await compare({
    name: `Turtle, ${style}`,
    bytes: chunks.reduce((sum, chunk) => sum + chunk.length, 0),
    async ours() {
      let triples = 0;
      for await (const statement of streamOf(chunks).pipeThrough(
        new ParseStream(grammar, { emit: "statement" }),
      ))
        triples += countTriples(statement);
      return triples;
    },
    peers: {
      async "N3.js"() {
        let triples = 0;
        const parser = Readable.from(chunks, { objectMode: false }).pipe(
          new StreamParser({ format: "Turtle" }),
        );
        await finished(parser.on("data", () => triples++));
        return triples;
      },
    },
  });
  if (ratios) reportTarget(`${style} beside N3.js`, ratios["N3.js"]!, { atLeast: 1 });
}

if (isSelected("resident memory")) {
  const script = fileURLToPath(new URL("../turtle/resident.js", import.meta.url));
  const printed = execFileSync(...runtimeCommand(script), { encoding: "utf8" });
  const { statements, megabytes } = JSON.parse(printed.trim().split("\n").at(-1)!);
  reportTarget(`resident memory in MB for 500 MB (${statements} statements)`, megabytes, { atMost: 200 });
}
