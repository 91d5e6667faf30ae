// npm run triangle -- [--path] [--flat] [FILE]

import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { ChunkproofError } from "@chunkproof/core";
import { Command } from "commander";
import { type Options, solve } from "./solve.ts";

const program = new Command("triangle")
  .description("Prints the largest top-to-bottom path sum of a triangle of integers.")
  .argument("[FILE]", 'one row a line; "-" means standard input', "-")
  .option("--path", "also print the numbers on the path")
  .option("--flat", "also print all the numbers read")
  .option("--encoding <NAME>", "such as windows-1252; by default UTF-8, or what a byte-order mark says")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();

const [file] = program.processedArgs as [string];
const options = program.opts<Options>();

function say(message: string, ...position: (number | undefined)[]): void {
  const place = [file === "-" ? "<stdin>" : file, ...position.filter(Boolean)].join(":");
  console.error(`${place}: ${message}`.replace(/\p{Cc}/gu, "\ufffd"));
}

try {
  const bytes = Readable.toWeb(file === "-" ? process.stdin : createReadStream(file)) as ReadableStream;
  const { sum, path, flat } = await solve(bytes, { ...options, note: (line, message) => say(message, line) });
  console.log(`${sum}`);
  if (options.path) console.log(path.join(" "));
  if (options.flat) console.log(flat.join(" "));
} catch (error) {
  if (!(error instanceof ChunkproofError)) say((error as Error).message);
  else if (error.code === "ENCODING")
    say(
      "these bytes are not valid text; name the file's encoding, as in --encoding windows-1252",
      error.line,
      error.column,
    );
  else say(error.reason.replace("set encoding", "set --encoding"), error.line, error.column);
  process.exit(2);
}
