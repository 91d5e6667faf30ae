import { ReplaceStream } from "@chunkproof/regex-dfa";
import type { Command } from "commander";
import { parseArgument } from "../errors/place.ts";
import type { Job } from "../job.ts";
import { parseCount, readsText } from "../options.ts";
import { type PatternOptions, patternArgument, takesPattern } from "../pattern.ts";

export function define(command: Command, job: Job): void {
  readsText(
    takesPattern(command).argument("<REPLACEMENT>", "text, with $&, $1, $<name>, and $$ for a dollar sign"),
  )
    .option("--limit <N>", "replace only the first N matches in each input", parseCount)
    .action(
      (
        source: string,
        replacement: string,
        files: string[],
        options: PatternOptions & { limit?: number },
      ) => {
        const pattern = patternArgument(source, options);
        // A trial, so that a bad template is reported as such before any input is read.
        parseArgument("replacement", replacement, () => new ReplaceStream(pattern, replacement));
        return job.transformText(
          files,
          (text) => new ReplaceStream(pattern, replacement, { ...text, limit: options.limit }),
          (text) => text,
        );
      },
    );
}
