import { type IntegerRow, IntegerRowStream } from "@chunkproof/line-reader";
import type { Command } from "commander";
import type { Job } from "../job.ts";
import { parseCount, readsText } from "../options.ts";

interface Options {
  readonly bigint?: boolean;
  readonly maxValues?: number;
  readonly skipTitle?: boolean;
  readonly json?: boolean;
}

export function define(command: Command, job: Job): void {
  readsText(command)
    .option("--bigint", "allow values past 2^53, and print all their digits")
    .option("--skip-title", "pass over lines above the first row that are not numbers")
    .option("--max-values <N>", "the most values in a row", parseCount)
    .option("--json", "print { line, values } for each row")
    .action((files: string[], { bigint, maxValues, skipTitle, json }: Options) => {
      const onTitle = skipTitle ? (): void => {} : undefined;
      // JSON.stringify refuses bigints, so the array is spelled out here.
      const print = ({ values, line }: IntegerRow<number | bigint>): string =>
        json ? job.json({ line }).replace(/}\n$/, `,"values":[${values}]}\n`) : `[${values}]\n`;
      return job.transformText(
        files,
        (text) => new IntegerRowStream({ ...text, bigint, maxValues, onTitle }),
        print,
      );
    });
}
