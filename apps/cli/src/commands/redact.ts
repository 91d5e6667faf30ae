import { ChunkproofError, runMachine } from "@chunkproof/core";
import { LineRecordStream } from "@chunkproof/line-reader";
import { type Pattern, type PresetName, presets, RedactStream } from "@chunkproof/regex-dfa";
import { type Command, InvalidArgumentError } from "commander";
import type { Job } from "../job.ts";
import { readsText, repeatable } from "../options.ts";
import { adjustsPattern, compilePattern, type PatternOptions, patternArgument } from "../pattern.ts";

interface Options extends PatternOptions {
  readonly pattern?: string[];
  readonly preset?: PresetName[];
  readonly patternsFrom?: string[];
  readonly literalsFrom?: string[];
  readonly with: string;
}

const PRESET_NAMES = Object.keys(presets) as PresetName[];
/** About as much literal text as one automaton can hold. */
const LONGEST_LIST = 1_000_000;

export function define(command: Command, job: Job): void {
  // An error's line of input could show the very secret.
  job.showsInput = false;
  command
    .option("-e, --pattern <PATTERN>", "a regex to hide; repeatable", repeatable)
    .option("--preset <NAME>", `${PRESET_NAMES.join(", ")} or all; repeatable`, parsePresets)
    .option("-f, --patterns-from <FILE>", "a file with one PATTERN a line; repeatable", repeatable)
    .option("--literals-from <FILE>", "a file with one literal text a line; repeatable", repeatable)
    .option("--with <TEXT>", "what to put in each secret's place", "[REDACTED]");
  readsText(adjustsPattern(command)).action(async (files: string[], options: Options) => {
    const { pattern = [], preset = [], patternsFrom = [], literalsFrom = [] } = options;
    if (pattern.includes("")) command.error("error: an empty PATTERN would hide nothing");
    const lists = [
      pattern.map((source) => patternArgument(source, options)),
      preset.map((name) => presets[name]),
    ];
    for (const path of patternsFrom)
      lists.push(await job.parseFile(path, (text) => parseList(text, options)));
    for (const path of literalsFrom)
      lists.push(await job.parseFile(path, (text) => parseList(text, { ...options, fixed: true })));
    const patterns = lists.flat();
    if (patterns.length === 0)
      command.error("error: say what to hide, with -e, --preset, -f or --literals-from");
    await job.transformText(
      files,
      (text) => new RedactStream(patterns, options.with, text),
      (text) => text,
    );
  });
}

function parsePresets(value: string, earlier: PresetName[] = []): PresetName[] {
  const names = value === "all" ? PRESET_NAMES : (value.split(",") as PresetName[]);
  if (!names.every((name) => PRESET_NAMES.includes(name)))
    throw new InvalidArgumentError(`Choose from ${PRESET_NAMES.join(", ")} or all.`);
  return [...new Set([...earlier, ...names])];
}

/** One pattern a line. Spaces around it are dropped: a stray one would let the secret through. */
function parseList(list: string, options: PatternOptions): Pattern[] {
  if (list.length > LONGEST_LIST) {
    const advice = "split it, and pipe the text through redact once for each part";
    throw new ChunkproofError("LIMIT", `the list has more than ${LONGEST_LIST} characters; ${advice}`);
  }
  const records = runMachine(new LineRecordStream().machine, [list]).filter(({ text }) => text.trim() !== "");
  if (records.length === 0) throw new Error("this list is empty, and would hide nothing");
  return records.map(({ text, line }) => {
    try {
      return compilePattern(text.trim(), options);
    } catch (error) {
      if (!(error instanceof ChunkproofError)) throw error;
      throw new ChunkproofError(error.code, error.reason, {
        line,
        column: text.search(/\S/) + (error.offset ?? 0) + 1,
      });
    }
  });
}
