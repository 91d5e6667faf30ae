// Sets against the built-in RegExp, on every character.

import { expect, test } from "vitest";
import { foldCase } from "./case-folding.ts";
import { type CharSet, POINT_END, setOf, single, UNIT_END } from "./char-set.ts";
import { parsePattern } from "./parse.ts";
import { setSource } from "./set-source.ts";

/** All characters, in stretches of one width in which no surrogates pair up. */
const STRETCHES = [0, 0xdc00, UNIT_END].map((start, i, starts) => {
  const chars: string[] = [];
  for (let char = start; char < (starts[i + 1] ?? POINT_END); char++) chars.push(String.fromCodePoint(char));
  return { start, width: start < UNIT_END ? 1 : 2, text: chars.join("") };
});

function builtInSet(source: string, flags: string): CharSet {
  const bounds: number[] = [];
  for (const { start, width, text } of STRETCHES.slice(0, /[uv]/.test(flags) ? 3 : 2)) {
    for (const run of text.matchAll(new RegExp(`${source}{1,4096}`, `g${flags}`))) {
      const from = start + run.index / width;
      if (bounds.at(-1) === from) bounds.pop();
      else bounds.push(from);
      bounds.push(from + run[0].length / width);
    }
  }
  return bounds;
}

function ourSet(source: string, flags: string): CharSet {
  const { root } = parsePattern(source, flags);
  if (root.type !== "set") throw new Error(`${source} is no set`);
  return root.set;
}

const PLAIN = [
  ".",
  "\\s",
  "\\D",
  "\\w",
  "\\W",
  "[^\\W_]",
  "[^k]",
  "[@-a]",
  "[\\u00b5-\\u03a3]",
  "[^\\u0100-\\uffff]",
];
const PROPERTIES = ["\\p{Lu}", "\\P{Lu}", "[^\\P{Ll}]", "[\\u{10400}-\\u{10410}]"];
const FAR_REACHING = ["L", "Cn", "Co", "Cs", "NChar", "DI", "Any", "sc=Han", "scx=Greek"].map(
  (name) => `\\p{${name}}`,
);

test.each([
  ...PLAIN.flatMap((source) => ["", "is", "iu"].map((flags) => [source, flags])),
  ...PROPERTIES.flatMap((source) => ["u", "iu", "iv"].map((flags) => [source, flags])),
  ...FAR_REACHING.map((source) => [source, "u"]),
  ["[\\p{L}--[a-z]--\\p{sc=Han}]", "v"],
  ["[^[\\p{Lu}\\d]&&\\p{ASCII}]", "v"],
])("/%s/%s", (source, flags) => {
  const set = ourSet(source!, flags!);
  expect(set.join()).toBe(builtInSet(source!, flags!).join());
  const unicode = /[uv]/.test(flags!);
  expect(ourSet(setSource(set, unicode), unicode ? "u" : "").join()).toBe(set.join());
});

test("without u, every code unit folds as the specification's Canonicalize has it", () => {
  const canonical = (char: string): string => {
    const upper = char.toUpperCase();
    return upper.length !== 1 || (char >= "\x80" && upper < "\x80") ? char : upper;
  };
  const units = Array.from({ length: UNIT_END }, (_, unit) => String.fromCharCode(unit));
  const cases = new Map<string, string>();
  for (const unit of units) cases.set(canonical(unit), (cases.get(canonical(unit)) ?? "") + unit);
  const differs = (unit: string): boolean =>
    foldCase(setOf(unit), false).join() !== setOf(cases.get(canonical(unit))!).join();
  expect(units.filter(differs)).toEqual([]);
});

test("with u, every character that has another case folds as in the built-in", () => {
  const cased = STRETCHES.flatMap(({ text }) => text.match(/[\p{Cased}\p{CWCM}\p{CWCF}]/giu) ?? []);
  const all = cased.join("");
  const differs = (char: string): boolean =>
    foldCase(single(char.codePointAt(0)!), true).join() !==
    setOf(all.match(new RegExp(char, "giu"))!.join("")).join();
  expect(cased.length).toBeGreaterThan(2500);
  expect(cased.filter(differs)).toEqual([]);
});
