import { HuffmanDecodeStream } from "@chunkproof/huffman";
import type { Command } from "commander";
import { type CompressionOptions, convert, handlesCompression } from "../compression.ts";
import type { Job } from "../job.ts";
import { parseCount } from "../options.ts";

interface Options extends CompressionOptions {
  readonly maxOutput?: number;
}

export function define(command: Command, job: Job): void {
  handlesCompression(command)
    .option("--max-output <N>", "the most bytes that one input may expand to", parseCount)
    .action((files: string[], { format, maxOutput, stats }: Options) =>
      convert(job, files, () => new HuffmanDecodeStream({ format, maxOutput }), {
        stats,
        plainSide: "output",
      }),
    );
}
