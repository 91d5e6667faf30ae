// Reads `#xN` and `[…]`. A backslash is an ordinary character in both.

import { ChunkproofError, type Position } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import { type CharSet, POINT_END, subtract, unionAll } from "@chunkproof/regex-dfa/internal";
import { MAX_PARTS, overLimit } from "../limits.ts";

const MEMBER = /(#x[0-9a-fA-F]+|.)(?:-(#x[0-9a-fA-F]+|.))?/gsu;

/** The code point of one character, or of `#xN`. */
export function readCharacter(text: string, position: Position): number {
  if (!text.startsWith("#x")) return text.codePointAt(0)!;
  const char = Number.parseInt(text.slice(2), 16);
  if (char < POINT_END) return char;
  throw new ChunkproofError("SYNTAX", `${quote(text)} is no character; the last is #x10FFFF`, position);
}

/** The members of a class, which is given with its brackets. A `-` at either end stands for itself. */
export function readClass(text: string, position: Position): CharSet {
  const negated = text.startsWith("[^");
  const members = text.slice(negated ? 2 : 1, -1);
  if (members === "") {
    throw new ChunkproofError("SYNTAX", 'this class is empty; inside one, write "]" as #x5D', position);
  }
  if (members.length > MAX_PARTS)
    throw overLimit(`this class is longer than ${MAX_PARTS} characters; use ranges`, position);
  const ranges = Array.from(members.matchAll(MEMBER), ([range, first, last = first]): CharSet => {
    const [from, to] = [readCharacter(first!, position), readCharacter(last!, position)];
    if (from <= to) return [from, to + 1];
    const advice = 'swap its ends, or put "-" first in the class';
    throw new ChunkproofError("SYNTAX", `the range ${quote(range)} runs backwards; ${advice}`, position);
  });
  return negated ? subtract([0, POINT_END], unionAll(ranges)) : unionAll(ranges);
}
