import { HuffmanEncodeStream } from "@chunkproof/huffman";
import { type Command, Option } from "commander";
import { type CompressionOptions, convert, handlesCompression } from "../compression.ts";
import type { Job } from "../job.ts";

interface Options extends CompressionOptions {
  readonly flush?: "block" | "chunk";
}

export function define(command: Command, job: Job): void {
  const when = new Option("--flush <WHEN>", "chunk passes each piece of input on at once");
  handlesCompression(command)
    .addOption(when.choices(["block", "chunk"]))
    .action((files: string[], { format, flush, stats }: Options) => {
      if (files.length > 1 && format !== "gzip") {
        command.error(`error: ${format} holds one input only; use --format gzip, or join the files first`);
      }
      if (job.writesToTerminal) {
        command.error(
          "error: compressed data is not written to a terminal; use -o FILE, or redirect the output",
        );
      }
      return convert(job, files, () => new HuffmanEncodeStream({ format, flush }), {
        stats,
        plainSide: "input",
      });
    });
}
