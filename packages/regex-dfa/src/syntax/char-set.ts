/**
 * A set of characters, as the ascending bounds at which membership flips: `[48, 58]` is the digits.
 * Equal sets have equal bounds. A character is a code point in a Unicode pattern, else a code unit.
 */
export type CharSet = readonly number[];

/** One more than the greatest code unit, and than the greatest code point. */
export const UNIT_END = 0x10000;
export const POINT_END = 0x110000;

/** How many of the ascending `bounds` are at most `char`. */
export function rank(bounds: ArrayLike<number>, char: number): number {
  let low = 0;
  for (let high = bounds.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (bounds[middle]! <= char) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(set: CharSet, char: number): boolean {
  return rank(set, char) % 2 === 1;
}

function combine(a: CharSet, b: CharSet, keep: (inA: boolean, inB: boolean) => boolean): CharSet {
  const bounds: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const bound = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === bound) i++;
    if (b[j] === bound) j++;
    if (keep(i % 2 === 1, j % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(bound);
  }
  return bounds;
}

export function union(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function subtract(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && !inB);
}

/** The union of any number of sets, merged in pairs so that no bound is copied more than log n times. */
export function unionAll(sets: readonly CharSet[]): CharSet {
  if (sets.length <= 1) return sets[0] ?? [];
  const half = sets.length >> 1;
  return union(unionAll(sets.slice(0, half)), unionAll(sets.slice(half)));
}

/** The set of these characters. */
export function setOf(chars: string): CharSet {
  return unionAll(Array.from(chars, (char) => single(char.codePointAt(0)!)));
}

export function single(char: number): CharSet {
  return [char, char + 1];
}

/** The runs of a set, each as its first and its last member. */
export function rangesOf(set: CharSet): [from: number, to: number][] {
  return Array.from({ length: set.length / 2 }, (_, i) => [set[2 * i]!, set[2 * i + 1]! - 1]);
}

/** The members of a set, unless there are more than `most`. */
export function members(set: CharSet, most: number): number[] | undefined {
  const chars: number[] = [];
  for (let i = 0; i < set.length; i += 2) {
    if (chars.length + set[i + 1]! - set[i]! > most) return undefined;
    for (let char = set[i]!; char < set[i + 1]!; char++) chars.push(char);
  }
  return chars;
}
