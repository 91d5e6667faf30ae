// The arguments and options that commands share. `Job` reads their values itself.

import { type Command, InvalidArgumentError, Option } from "commander";

export interface SharedOptions {
  readonly output?: string;
  readonly encoding?: string;
  readonly invalidBytes?: "error" | "replace";
  readonly maxLength?: number;
}

/** Adds `-o`. */
export function writesOutput(command: Command): Command {
  return command.option(
    "-o, --output <FILE>",
    "write to FILE, which changes only on success and may be an input",
    parsePath,
  );
}

/** Adds `[FILE...]` and `-o`. Call it after the command's other arguments. */
export function readsBytes(command: Command): Command {
  return writesOutput(command.argument("[FILE...]", 'the input; none, or "-", means standard input'));
}

/** Adds `[FILE...]`, `-o` and the text options. Call it after the command's other arguments. */
export function readsText(command: Command): Command {
  return readsBytes(command)
    .option("--encoding <NAME>", "such as windows-1252; by default UTF-8, or UTF-16 where it is recognised")
    .addOption(
      new Option("--invalid-bytes <ACTION>", "what to do with bad bytes").choices(["error", "replace"]),
    )
    .option("--max-length <N>", "the most characters in a line, token or undecided stretch", parseCount);
}

/** Reads an option's value as a whole number, or as `Infinity` for no limit. */
export function parseCount(value: string): number {
  if (!/^(\d+|Infinity)$/.test(value)) throw new InvalidArgumentError("Give a whole number, such as 1000.");
  return Number(value);
}

/** An empty name is most often a shell variable that was not set. */
function parsePath(value: string): string {
  if (value === "") throw new InvalidArgumentError('Give the name of a file, or "-" for standard output.');
  return value;
}

/** Gathers the values of an option that may be given many times. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
