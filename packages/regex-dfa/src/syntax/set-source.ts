// Sets written back as pattern source. Characters that cannot be seen are escaped.

import { type CharSet, POINT_END, rangesOf, subtract, UNIT_END } from "./char-set.ts";

const CONTROL_ESCAPES: Readonly<Record<number, string>> = { 9: "\\t", 10: "\\n", 13: "\\r" };

/** The shortest of a single character, a class and a negated class, for a pattern with `u` or one without. */
export function setSource(set: CharSet, unicode: boolean): string {
  if (set.length === 2 && set[1] === set[0]! + 1) return charSource(set[0]!, unicode, "\\^$.*+?()[]{}|/");
  const others = subtract([0, unicode ? POINT_END : UNIT_END], set);
  return others.length < set.length
    ? `[^${rangesSource(others, unicode)}]`
    : `[${rangesSource(set, unicode)}]`;
}

/** What stands between the brackets of a class. */
function rangesSource(set: CharSet, unicode: boolean): string {
  const spell = (char: number): string => charSource(char, unicode, "\\[]^-");
  return rangesOf(set)
    .map(([from, to]) => (from === to ? spell(from) : spell(from) + (to > from + 1 ? "-" : "") + spell(to)))
    .join("");
}

function charSource(char: number, unicode: boolean, special: string): string {
  const text = String.fromCodePoint(char);
  if (special.includes(text)) return `\\${text}`;
  if (char < 0x7f ? char > 0x20 : /(?!\p{DI})[\p{L}\p{N}\p{P}\p{S}]/u.test(text)) return text;
  const hex = char.toString(16);
  if (char < 0x100) return CONTROL_ESCAPES[char] ?? `\\x${hex.padStart(2, "0")}`;
  // Braces keep two lone surrogates in a row from being read as a pair.
  return unicode ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}
