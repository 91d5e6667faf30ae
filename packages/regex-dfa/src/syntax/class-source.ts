import { type CharSet, rangesOf, UNIT_END } from "./char-set.ts";

/** A set as a character class in printable ASCII, for a pattern with the `u` flag or for one without. */
export function classSource(set: CharSet, unicode: boolean): string {
  const spell = (char: number): string => charSource(char, unicode, "\\[]^-");
  const parts = rangesOf(set).map(([from, to]) =>
    from === to ? spell(from) : `${spell(from)}${to > from + 1 ? "-" : ""}${spell(to)}`,
  );
  return `[${parts.join("")}]`;
}

const CONTROL_ESCAPES: Readonly<Record<number, string>> = { 9: "\\t", 10: "\\n", 13: "\\r" };

/** One character as pattern source. Those in `special` get a backslash. */
export function charSource(char: number, unicode: boolean, special = "\\^$.*+?()[]{}|/"): string {
  if (char >= 0x20 && char < 0x7f) {
    const text = String.fromCharCode(char);
    return special.includes(text) ? `\\${text}` : text;
  }
  const hex = char.toString(16);
  if (char < 0x100) return CONTROL_ESCAPES[char] ?? `\\x${hex.padStart(2, "0")}`;
  // Braces keep two lone surrogates in a row from being read as a pair.
  return unicode || char >= UNIT_END ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}
