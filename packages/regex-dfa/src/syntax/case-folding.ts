// The `i` flag. Comparing canonical forms, as the specification does, is the same as widening each set
// by every character that shares a canonical form with one of its members.

import { type CharSet, contains, intersect, rangesOf, setOf, UNIT_END, union, unionAll } from "./char-set.ts";
import { scan } from "./properties.ts";

const UPPER: CharSet = [0x41, 0x5b];
const LOWER: CharSet = [0x61, 0x7b];
/** Under `u` and `v`, the Kelvin sign is a k and the long s an s. Nothing else folds into ASCII. */
const ASCII_TWINS = [
  [0x6b, 0x212a],
  [0x73, 0x17f],
] as const;
/** No script beyond the first two planes has case. */
const CASED_END = 2 * UNIT_END;

const casedBelow = new Map<number, { readonly set: CharSet; readonly text: string }>();

/** `set` with every other case of its members: by simple case folding if `unicode`, else by `toUpperCase`. */
export function foldCase(set: CharSet, unicode: boolean): CharSet {
  const end = set.at(-1) ?? 0;
  if (end <= 0x80) return foldAscii(set, unicode);
  // Folding never crosses between planes.
  const cased = casedCharacters(end <= UNIT_END ? UNIT_END : CASED_END);
  const members = intersect(set, cased.set);
  if (members.length === 0) return set;
  // No cased character has a special meaning in a class.
  const ranges = rangesOf(members).map(([from, to]) => String.fromCodePoint(from, 0x2d, to));
  const variants = cased.text.match(new RegExp(`[${ranges.join("")}]`, unicode ? "giu" : "gi"))!;
  return union(set, setOf(variants.join("")));
}

function foldAscii(set: CharSet, unicode: boolean): CharSet {
  const raised = intersect(set, LOWER).map((bound) => bound - 0x20);
  const lowered = intersect(set, UPPER).map((bound) => bound + 0x20);
  const folded = union(set, union(raised, lowered));
  if (!unicode) return folded;
  const twins = ASCII_TWINS.filter(([letter]) => contains(folded, letter));
  return unionAll([folded, ...twins.map(([, twin]) => [twin, twin + 1])]);
}

function casedCharacters(end: number): { readonly set: CharSet; readonly text: string } {
  let cased = casedBelow.get(end);
  if (!cased) {
    const set = scan("[\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}]", end);
    const points: number[] = [];
    for (const [from, to] of rangesOf(set)) for (let point = from; point <= to; point++) points.push(point);
    cased = { set, text: String.fromCodePoint(...points) };
    casedBelow.set(end, cased);
  }
  return cased;
}
