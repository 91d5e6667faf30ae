import { compose, MachineStream, PositionTracker, type TextChunk, type TextOptions } from "@chunkproof/core";
import { Regex, SplitStream } from "@chunkproof/regex-dfa";
import type { Command } from "commander";
import { parseArgument } from "../errors/place.ts";
import type { Job } from "../job.ts";
import { readsText } from "../options.ts";
import { compileRegex, type PatternOptions, takesPattern } from "../pattern.ts";

type Item = string | undefined;

export function define(command: Command, job: Job): void {
  readsText(takesPattern(command))
    .option(
      "--json",
      "print { text, offset, line, column } for each piece, and { text, group } for each capture",
    )
    .action((source: string, files: string[], options: PatternOptions & { json?: boolean }) => {
      const separator = parseArgument("pattern", source, () => compileRegex(source, options));
      return options.json
        ? job.transformText(
            files,
            (text) => splitWithPositions(separator, text),
            (record) => job.json(record),
          )
        : job.transformText(
            files,
            (text) => new SplitStream<Item>(separator, text),
            (item = "") => `${item}\n`,
          );
    });
}

/** With a group around it, the separator follows each piece as an item, and so all the text can be counted. */
function splitWithPositions(
  { source, flags }: Regex,
  options: TextOptions,
): MachineStream<TextChunk, object> {
  const [emptyMatch] = new Regex(`|${source}`, flags).matchAll("");
  const itemsPerPiece = 2 + emptyMatch!.captures.length;
  const tracker = new PositionTracker();
  let count = 0;
  return compose(
    new SplitStream<Item>(new Regex(`(${source})`, flags, { lineAnchors: true }), options),
    new MachineStream<Item, object>({
      push(text, out) {
        const role = count++ % itemsPerPiece;
        if (role === 0) out.push({ text, ...tracker.position });
        if (role <= 1) tracker.advance(text!);
        else out.push({ text: text ?? null, group: role - 1 });
      },
    }),
  );
}
