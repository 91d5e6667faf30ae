import { compose, MachineStream } from "@chunkproof/core";
import { type LineRecord, LineRecordStream } from "@chunkproof/line-reader";
import {
  type InputMask,
  Mask,
  MaskStream,
  type MaskStreamOptions,
  RegexMask,
  UnmaskStream,
} from "@chunkproof/mask-format";
import { type Command, Option } from "commander";
import { parseArgument } from "../errors/place.ts";
import type { Job } from "../job.ts";
import { readsText, repeatable } from "../options.ts";
import { compileRegex } from "../pattern.ts";

interface Options extends MaskStreamOptions {
  readonly regex?: boolean;
  readonly or?: string[];
  readonly prefix?: string[];
  readonly unmask?: boolean;
  readonly json?: boolean;
}

type Formatted = Omit<LineRecord, "ending">;

export function define(command: Command, job: Job): void {
  readsText(command.argument("<MASK>", "# digit, U L ? letter, A letter or digit, H hex, * any, ' escape"))
    .option("--regex", "MASK is a regex for the finished value")
    .addOption(
      new Option("--or <MASK>", "another mask to try; repeatable").argParser(repeatable).conflicts("regex"),
    )
    .option("--prefix <TEXT>", "drop TEXT, such as +1, before a value; repeatable", repeatable)
    .option("--unmask", "print the contents of the slots, without the literals")
    .addOption(
      new Option("--on-invalid <ACTION>", "what to do with a line that does not complete the mask").choices([
        "error",
        "keep",
        "skip",
      ]),
    )
    .option("--json", "print { text, line, offset } for each line")
    .action((source: string, files: string[], options: Options) => {
      const mask = createMask(source, options);
      return job.transformText(
        files,
        (text) => compose(new LineRecordStream(text), formatLines(mask, options)),
        (record) => (options.json ? job.json(record) : `${record.text}\n`),
      );
    });
}

function createMask(source: string, { regex, or = [], prefix: prefixes }: Options): InputMask {
  if (regex)
    return parseArgument("mask", source, () => new RegexMask(compileRegex(source, {}), { prefixes }));
  // One by one first, so that an error points into the right argument.
  for (const each of [source, ...or]) parseArgument("mask", each, () => new Mask(each));
  return new Mask([source, ...or], { prefixes });
}

/** Formats each line and keeps its position. A blank line is a missing value, which is no error. */
function formatLines(
  mask: InputMask,
  { unmask, onInvalid, maxLength }: Options,
): MachineStream<LineRecord, Formatted> {
  const Stream = unmask ? UnmaskStream : MaskStream;
  const forValues = new Stream(mask, { onInvalid, maxLength }).machine;
  const forBlanks = new Stream(mask, { onInvalid: onInvalid === "skip" ? "skip" : "keep", maxLength })
    .machine;
  return new MachineStream({
    push(record, out) {
      const { line, offset } = record;
      const machine = record.text.trim() ? forValues : forBlanks;
      machine.push(record, { push: (text) => out.push({ text, line, offset }) });
    },
  });
}
