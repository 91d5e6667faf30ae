import { type LineOptions, LineRecordStream, LineStream } from "@chunkproof/line-reader";
import { type Command, Option } from "commander";
import type { Job } from "../job.ts";
import { readsText } from "../options.ts";

interface Options extends Pick<LineOptions, "cr" | "skipEmpty" | "onTooLong"> {
  readonly json?: boolean;
}

export function define(command: Command, job: Job): void {
  readsText(command)
    .option("--skip-empty", "leave out empty lines")
    .option("--no-cr", "a CR without an LF ends no line")
    .addOption(
      new Option("--on-too-long <ACTION>", "for a line past --max-length").choices([
        "error",
        "skip",
        "truncate",
      ]),
    )
    .option("--json", "print { text, ending, line, offset } for each line")
    .action((files: string[], { json, cr, skipEmpty, onTooLong }: Options) => {
      const options = { cr, skipEmpty, onTooLong };
      return json
        ? job.transformText(
            files,
            (text) => new LineRecordStream({ ...text, ...options }),
            (record) => job.json(record),
          )
        : job.transformText(
            files,
            (text) => new LineStream({ ...text, ...options }),
            (line) => `${line}\n`,
          );
    });
}
