// Draws a trace: the chunks, the two outputs so far, and how each side ends up.

import type { Piece, ReplaceInput, Step, Trace } from "../models/replace.ts";
import { visible } from "../models/visible.ts";
import { count, element, fill, find } from "../page/dom.ts";

const SIDES = ["naive", "streamed"] as const;
const LONGEST_QUOTE = 24;

export function showCalls({ pattern, flags, replacement }: ReplaceInput): void {
  const regex = `/${pattern || "(?:)"}/${flags.replace("g", "")}g`;
  // In a plain string, `$` would start a reference.
  const text = `${replacement.includes("$") ? "() => " : ""}${JSON.stringify(replacement)}`;
  fill("#naive > code", `chunk.replace(${regex}, ${text})`);
  fill("#streamed > code", `new ReplaceStream(${regex}, ${text})`);
}

export function showVerdicts({ isRight, matches, steps }: Trace, size: number): void {
  fill("#input-note", `${count(steps.length - 1, "chunk")}, ${count(matches, "match", "matches")}`);
  for (const side of SIDES) {
    const verdicts = isRight[side];
    const isRightNow = verdicts[size - 1]!;
    const verdict = fill(`#${side} .verdict`, isRightNow ? "✓ Right result" : "✕ Wrong result");
    verdict.dataset.tone = isRightNow ? "good" : "bad";
    const cells = verdicts.map((right, i) =>
      element("i", `${right ? "right" : "wrong"}${i + 1 === size ? " current" : ""}`),
    );
    fill(`#${side} .sizes`, cells);
    const score = element("b", "", `${verdicts.filter(Boolean).length} of ${verdicts.length}`);
    fill(`#${side} .score`, ["Right at ", score, " chunk sizes"]);
  }
}

export function showStep({ steps }: Trace, index: number): void {
  const last = steps.length - 1;
  const chunks = steps.map(({ chunk }, i) => {
    const time = i < index ? "past" : i === index ? "current" : "future";
    return i === last
      ? element("span", `chunk end ${time}`, "end")
      : element("span", `chunk ${time}`, visible(chunk));
  });
  const strip = fill("#chunks", chunks);
  strip.scrollTop = chunks[index]!.offsetTop - strip.clientHeight / 2;

  const step = steps[index]!;
  for (const side of SIDES) {
    const pieces = steps.slice(0, index + 1).flatMap((done) => done[side]);
    const held = side === "streamed" && step.held !== "" ? [element("span", "held", step.held)] : [];
    const output = fill(`#${side} .output`, [...merged(pieces).map(pieceNode), ...held]);
    output.scrollTop = output.scrollHeight;
  }
  fill("#story", [
    element("b", "", index === last ? "The input has ended. " : `Chunk ${index + 1} of ${last}. `),
    story(step, index === last),
  ]);
  for (const id of ["#first", "#back"]) find(id).ariaDisabled = String(index === 0);
  for (const id of ["#next", "#last"]) find(id).ariaDisabled = String(index === last);
}

/** Joins neighbours of one kind, so that a match missed over several chunks is marked once. */
function merged(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const { kind, text } of pieces) {
    const joins = kind === "missed" && result.at(-1)?.kind === kind;
    result.push({ kind, text: joins ? result.pop()!.text + text : text });
  }
  return result;
}

function pieceNode({ kind, text }: Piece): Node | string {
  return kind === "plain" || text === "" ? text : element("mark", kind, text);
}

function story({ held }: Step, hasEnded: boolean): string {
  if (hasEnded) return "Nothing is held any more.";
  if (held === "") return "Everything so far is decided, so nothing is held.";
  const chars = [...visible(held)];
  const quoted = chars.length > LONGEST_QUOTE ? `…${chars.slice(-LONGEST_QUOTE).join("")}` : chars.join("");
  return `chunkproof holds “${quoted}” until it knows what follows.`;
}
