// Random regular expressions, and texts over the same few characters.

import fc from "fast-check";

const ATOMS =
  String.raw`a a a b b c A é я 😀 \n \r \x20 . . [ab] [^a] [^] [] \w \W \d \s \S [a-cя😀] \ud83d \ude00 ſ`.split(
    " ",
  );
const ANCHORS = ["^", "$", "\\b", "\\B"];
const QUANTIFIERS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}"];
const CHARACTERS = [..."aaaaabbbbcAB1 \n\réя€😀ſ\u2028"];

interface Allowed {
  readonly captures: boolean;
  readonly lookahead: boolean;
}

function source(depth: number, allowed: Allowed): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...ATOMS, "", ...ANCHORS);
  if (depth === 0) return leaf;
  const inner = source(depth - 1, allowed);
  const look = (openers: string[], lookahead: boolean): fc.Arbitrary<string> =>
    fc
      .tuple(fc.constantFrom(...openers), source(depth - 1, { captures: false, lookahead }))
      .map(([opener, body]) => `${opener}${body})`);
  const row = fc.array(inner, { minLength: 2, maxLength: 3 }).map((items) => items.join(""));
  const repeat = fc
    .tuple(inner, fc.constantFrom(...QUANTIFIERS))
    .map(([body, count]) => `(?:${body})${count}`);
  return fc.oneof(
    leaf,
    { arbitrary: row, weight: 3 },
    { arbitrary: repeat, weight: 3 },
    fc.array(inner, { minLength: 2, maxLength: 3 }).map((options) => `(?:${options.join("|")})`),
    ...(allowed.captures ? [inner.map((body) => `(${body})`)] : []),
    look(["(?<=", "(?<!"], false),
    ...(allowed.lookahead ? [look(["(?=", "(?!"], true)] : []),
  );
}

/** Pattern source that is valid under any flags, and that regex-dfa supports. */
export function randomSource(depth = 3): fc.Arbitrary<string> {
  return source(depth, { captures: true, lookahead: true });
}

/** Like `randomSource(2)`, but no loop holds a choice, so the built-in RegExp stays polynomial on long texts. */
export function randomTameSource(): fc.Arbitrary<string> {
  return randomSource(2).filter((text) => !/(?:\)[*+?{][^()]*|\|[^()]*\))\)(?:[*+]|\{2,\})/.test(text));
}

/** Any valid combination of the given flags, with `u`, `v` or neither. */
export function randomFlags(from = "dgimsy"): fc.Arbitrary<string> {
  return fc
    .tuple(fc.subarray([...from]), fc.constantFrom("", "u", "v"))
    .map(([flags, unicode]) => flags.join("") + unicode);
}

/** Now and then it has lone surrogates. */
export function randomText(maxLength: number): fc.Arbitrary<string> {
  const from = (characters: string[]): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...characters), maxLength, size: "max" });
  return fc.oneof(
    from([..."aab"]),
    from(CHARACTERS),
    from(CHARACTERS),
    from([...CHARACTERS, "\ud83d", "\ude00"]),
  );
}
