// Runs one replacement twice, chunk by chunk: as a stream, and on each chunk by itself.
// The naive side uses our engine too. It finds what `chunk.replace` would, but in linear time.

import { type Machine, runMachine } from "@chunkproof/core";
import { type Match, Regex, ReplaceStream } from "@chunkproof/regex-dfa";

export interface ReplaceInput {
  readonly pattern: string;
  readonly flags: string;
  /** Literal text. */
  readonly replacement: string;
  readonly text: string;
  /** In code points. */
  readonly size: number;
}

/** A stretch of output. `missed` is part of a match that was let go; `mistaken` replaces what was no match. */
export interface Piece {
  readonly kind: "plain" | "replaced" | "missed" | "mistaken";
  readonly text: string;
}

/** What one chunk brings about. The last step is the end of the input, and its chunk is empty. */
export interface Step {
  readonly chunk: string;
  /** The offset of the chunk's end. */
  readonly end: number;
  readonly naive: Piece[];
  readonly streamed: Piece[];
  readonly held: string;
}

export interface Trace {
  readonly steps: Step[];
  readonly matches: number;
  /** For each chunk size from 1, whether the output equals the replacement in the whole text. */
  readonly isRight: { readonly naive: boolean[]; readonly streamed: boolean[] };
}

/** The slider in index.html ends here too. */
const LARGEST_CHUNK = 32;

export function traceReplace({ pattern, flags, replacement, text, size }: ReplaceInput): Trace {
  const regex = new Regex(pattern, flags);
  const matches = [...regex.matchAll(text)];
  const replaceAlone = naiveReplacer(regex, replacement, matches);
  const stepsOf = (chunks: string[]): Step[] => {
    const feed = streamer(regex, replacement);
    let end = 0;
    return [...chunks, undefined].map((chunk) => {
      const naive = chunk === undefined ? [] : replaceAlone(chunk, end);
      const { pieces, settled } = feed(chunk);
      end += chunk?.length ?? 0;
      return { chunk: chunk ?? "", end, naive, streamed: pieces, held: text.slice(settled, end) };
    });
  };

  const runs = Array.from({ length: LARGEST_CHUNK }, (_, i) => stepsOf(cut(text, i + 1)));
  const whole = textOf(replaceAlone(text, 0));
  const judge = (side: "naive" | "streamed"): boolean[] =>
    runs.map((steps) => textOf(steps.flatMap((step) => step[side])) === whole);
  return {
    steps: runs[size - 1]!,
    matches: matches.length,
    isRight: { naive: judge("naive"), streamed: judge("streamed") },
  };
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** An empty text is one empty chunk. */
function cut(text: string, size: number): string[] {
  const chars = [...text];
  const length = Math.max(1, Math.ceil(chars.length / size));
  return Array.from({ length }, (_, i) => chars.slice(i * size, (i + 1) * size).join(""));
}

/** Gives a function that replaces within one chunk, and marks where that differs from the true matches. */
function naiveReplacer(
  regex: Regex,
  replacement: string,
  truth: readonly Match[],
): (chunk: string, start: number) => Piece[] {
  const trueTexts = new Map(truth.map(({ offset, text }) => [offset, text]));
  const covered = new Set(
    truth.flatMap(({ offset, text }) => Array.from({ length: text.length }, (_, i) => offset + i)),
  );
  return (chunk, start) => {
    const pieces: Piece[] = [];
    let at = 0;
    const copyUpTo = (end: number): void => {
      while (at < end) {
        const from = at;
        const isMissed = covered.has(start + from);
        while (at < end && covered.has(start + at) === isMissed) at++;
        pieces.push({ kind: isMissed ? "missed" : "plain", text: chunk.slice(from, at) });
      }
    };
    for (const { offset, text } of regex.matchAll(chunk)) {
      copyUpTo(offset);
      pieces.push({
        kind: trueTexts.get(start + offset) === text ? "replaced" : "mistaken",
        text: replacement,
      });
      at += text.length;
    }
    copyUpTo(chunk.length);
    return pieces;
  };
}

/** Gives a function that feeds a `ReplaceStream` one chunk or the end, and tells how much input is settled. */
function streamer(
  regex: Regex,
  replacement: string,
): (chunk?: string) => { pieces: Piece[]; settled: number } {
  /** Where in the output each replacement not yet seen starts. */
  const marks: number[] = [];
  /** How much longer the output is than the input that it stands for. */
  let growth = 0;
  let output = "";
  const { machine } = new ReplaceStream(regex, (match) => {
    marks.push(match.offset + growth);
    growth += replacement.length - match.text.length;
    return replacement;
  });
  return (chunk) => {
    let from = output.length;
    output += advance(machine, chunk).join("");
    const pieces: Piece[] = [];
    for (const mark of marks.splice(0)) {
      pieces.push({ kind: "plain", text: output.slice(from, mark) });
      from = mark + replacement.length;
      pieces.push({ kind: "replaced", text: output.slice(mark, from) });
    }
    pieces.push({ kind: "plain", text: output.slice(from) });
    return { pieces: pieces.filter(({ text }) => text !== ""), settled: output.length - growth };
  };
}

/** The items that one chunk, or else the end, brings out of a machine. */
function advance(machine: Machine<string, string>, chunk: string | undefined): string[] {
  if (chunk === undefined) return runMachine(machine, []);
  const items: string[] = [];
  let status = machine.push(chunk, items);
  while (status === "paused") status = machine.resume!(items);
  return items;
}
