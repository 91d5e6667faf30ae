// Brute force cannot prove that no ending exists, so the two directions are checked apart: every ending that a
// cursor claims must match, and every short match must be found by the cursors of all its prefixes.

import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WORLDS, wholeMatcher } from "../language/brute-force.fixture.ts";
import { Dfa } from "../language/index.ts";
import { Regex } from "../regex.ts";
import { couldMatch, prefixPattern } from "./index.ts";

/**
 * The source for a tangled automaton can be exponentially long, but that of a small one may not reach the limit.
 * One that singles out a low surrogate is not small: as code points, that is 1,024 separate ranges.
 */
function prefixPatternWithinLimit(pattern: RegExp): RegExp | undefined {
  try {
    return prefixPattern(pattern);
  } catch (error) {
    expect(error).toMatchObject({ code: "LIMIT" });
    const { size, states } = Dfa.fromPattern(pattern);
    const isScattered = states.some(({ edges }) => edges.some(({ ranges }) => ranges.length >= 1000));
    expect(size > 12 || isScattered).toBe(true);
    return undefined;
  }
}

test("half a pair in a class beside a lookahead is too much for a prefix pattern, but not for couldMatch", () => {
  const pattern = /.*(?!(?=a)(?=a))[\ude01\ud83d]{2,}(?:[^a]|^)(?!a)/;
  expect(() => prefixPattern(pattern)).toThrow(/use couldMatch/);
  expect([couldMatch("b😁", pattern), couldMatch("\n", pattern)]).toEqual([true, false]);
});

describe.each(WORLDS)("$name", ({ patterns, texts }) => {
  const typed = texts.filter((text) => text.length <= 3);

  test("couldMatch and prefixPattern accept exactly the prefixes of matches", () =>
    checkProperty(
      fc.property(patterns, (pattern) => {
        const matches = wholeMatcher(pattern);
        const prefixes = new Set<string>();
        for (const text of texts.filter(matches))
          for (let i = 0; i <= text.length; i++) prefixes.add(text.slice(0, i));
        const start = new Regex(pattern).cursor();
        const isPrefix = (text: string): boolean => {
          const ending = prefixes.has(text) || start.feed(text).completion();
          return ending === true || (typeof ending === "string" && matches(text + ending));
        };
        const short = texts.filter((text) => text.length <= 4);
        expect(short.filter((text) => couldMatch(text, pattern) !== isPrefix(text))).toEqual([]);
        const builtIn = prefixPatternWithinLimit(pattern);
        fc.pre(builtIn !== undefined);
        expect(short.filter((text) => builtIn.test(text) !== couldMatch(text, pattern))).toEqual([]);
      }),
      80,
    ));

  test("a cursor's status, completion and next characters agree with RegExp, however it was fed", () =>
    checkProperty(
      fc.property(
        patterns,
        fc.array(fc.constantFrom(...typed), { minLength: 6, maxLength: 6 }),
        (pattern, chosen) => {
          const matches = wholeMatcher(pattern);
          const members = texts.filter(matches);
          const start = new Regex(pattern).cursor();
          for (const text of ["", ...chosen, ...chosen.map((other) => other.slice(0, 1))]) {
            const cursor = text.split("").reduce((at, unit) => at.feed(unit).feed(""), start);
            const endings = members
              .filter((member) => member.startsWith(text))
              .map((member) => member.slice(text.length));

            const completion = cursor.completion();
            expect(start.feed(text).completion()).toBe(completion);
            if (completion !== undefined) expect(matches(text + completion)).toBe(true);
            const length = completion === undefined ? Infinity : completion.length;
            expect(endings.filter((ending) => ending.length < length)).toEqual([]);
            expect(cursor.status).toBe(
              matches(text) ? "match" : completion === undefined ? "none" : "partial",
            );

            const { next } = cursor;
            expect(cursor.canGrow).toBe(next.length > 0);
            const allows = (point: number): boolean =>
              next.some(([from, to]) => from <= point && point <= to);
            expect(endings.filter((ending) => ending !== "" && !allows(ending.codePointAt(0)!))).toEqual([]);
            for (const point of next.slice(0, 8).flat()) {
              const char = String.fromCodePoint(point);
              const rest = cursor.feed(char).completion();
              expect(rest !== undefined && matches(text + char + rest)).toBe(true);
            }
          }
        },
      ),
      80,
    ));
});
