// Finds how much of a run of literals a value spells out. Punctuation may be left out, or replaced by
// other separators; the run's letters and digits are there in full or not at all.

import { charAt, fold, hasLetterOrDigit, isSeparator } from "./characters.ts";
import type { Step } from "./step.ts";

export interface LiteralMatch {
  /** Where the match ends in the value. */
  readonly end: number;
  /** How far into the literal it reaches. */
  readonly length: number;
  /** Where in the value its first character that is no separator stands, or -1. */
  readonly firstSignificant: number;
}

/** Matches `literal`, and the separators around it that `step` passes over, from `start` in the value. */
export function matchLiteral(
  literal: string,
  step: Pick<Step, "accept" | "skips">,
  value: string,
  start: number,
): LiteralMatch {
  let end = start;
  let length = 0;
  let firstSignificant = -1;
  while (end < value.length) {
    const char = charAt(value, end);
    const reached = reach(literal, length, char);
    if (reached > 0) {
      length = reached;
      if (firstSignificant < 0 && !isSeparator(char)) firstSignificant = end;
    } else if (!step.skips(char) || step.accept(char) !== undefined) {
      break;
    }
    end += char.length;
  }
  return { end, length, firstSignificant };
}

/** Where `char` ends in the literal, looking from `from` past punctuation only; 0 if it is not there. */
function reach(literal: string, from: number, char: string): number {
  for (let at = from; at < literal.length; ) {
    const expected = charAt(literal, at);
    at += expected.length;
    if (expected === char || fold(expected) === fold(char)) return at;
    if (hasLetterOrDigit(expected)) break;
  }
  return 0;
}
