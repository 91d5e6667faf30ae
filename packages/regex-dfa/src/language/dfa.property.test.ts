import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textsOf, WORLDS, wholeMatcher } from "./brute-force.fixture.ts";
import { Dfa, type DfaState } from "./index.ts";
import { dfaFromTree, dfaRule } from "./internal.ts";

function disagreements(dfa: Dfa, oracle: (text: string) => boolean, texts: readonly string[]): string[] {
  return texts.filter((text) => dfa.accepts(text) !== oracle(text));
}

/** The example is a member, and no text of ours is a shorter one. */
function checkExample(dfa: Dfa, oracle: (text: string) => boolean, texts: readonly string[]): void {
  const example = dfa.example();
  if (example !== undefined) expect(oracle(example), JSON.stringify(example)).toBe(true);
  const length = example === undefined ? Infinity : example.length;
  expect(texts.filter((text) => text.length < length && oracle(text))).toEqual([]);
}

function walk(states: readonly DfaState[], text: string): DfaState {
  let state = states[0]!;
  for (const char of text) {
    const point = char.codePointAt(0)!;
    state =
      states[
        state.edges.find(({ ranges }) => ranges.some(([from, to]) => from <= point && point <= to))!.to
      ]!;
  }
  return state;
}

describe.each(WORLDS)("$name", ({ patterns, texts }) => {
  test("a pattern's automaton, its view, its example and its complement agree with RegExp", () =>
    checkProperty(
      fc.property(patterns, (pattern) => {
        const [dfa, oracle] = [Dfa.fromPattern(pattern), wholeMatcher(pattern)];
        expect(disagreements(dfa, oracle, texts)).toEqual([]);
        expect(texts.filter((text) => walk(dfa.states, text).accepts !== oracle(text))).toEqual([]);
        checkExample(dfa, oracle, texts);
        expect(disagreements(dfa.complement(), (text) => !oracle(text), texts)).toEqual([]);
        checkExample(dfa.complement(), (text) => !oracle(text), texts);
        const again = dfaFromTree(dfaRule(dfa).root);
        expect([again.size, again.equals(dfa)]).toEqual([dfa.size, true]);
      }),
      150,
    ));

  test("union, intersect, subtract and equals agree with RegExp", () =>
    checkProperty(
      fc.property(patterns, patterns, (first, second) => {
        const [a, b] = [Dfa.fromPattern(first), Dfa.fromPattern(second)];
        const [inA, inB] = [wholeMatcher(first), wholeMatcher(second)];
        expect(disagreements(a.union(b), (text) => inA(text) || inB(text), texts)).toEqual([]);
        expect(disagreements(a.intersect(b), (text) => inA(text) && inB(text), texts)).toEqual([]);
        expect(disagreements(a.subtract(b), (text) => inA(text) && !inB(text), texts)).toEqual([]);
        const difference = a.subtract(b).union(b.subtract(a));
        checkExample(difference, (text) => inA(text) !== inB(text), texts);
        expect(a.equals(b)).toBe(difference.example() === undefined);
        const rebuilt = a.subtract(b).union(a.intersect(b));
        expect([rebuilt.size, rebuilt.equals(a)]).toEqual([a.size, true]);
      }),
      80,
    ));
});

describe("tables", () => {
  const STATES = 6;
  const texts = textsOf(["a", "b"], STATES);
  const target = fc.option(fc.nat(STATES - 1), { nil: undefined, freq: 8 });
  const rows = fc.array(fc.record({ accepts: fc.boolean(), a: target, b: target }), {
    minLength: STATES,
    maxLength: STATES,
  });

  test("size counts the reachable states, and minimize leaves one for each set of endings", () =>
    checkProperty(
      fc.property(rows, (table) => {
        const next = (state: number | undefined, char: string): number | undefined =>
          state === undefined ? undefined : table[state]![char as "a" | "b"];
        const run = (from: number | undefined, text: string): number | undefined =>
          [...text].reduce(next, from);
        const accept = (state: number | undefined): boolean => state !== undefined && table[state]!.accepts;
        const reached = new Set(texts.map((text) => run(0, text)));
        const endings = new Set(
          Array.from(reached, (state) => texts.map((text) => accept(run(state, text))).join()),
        );

        const dfa = Dfa.fromTable<number>({ alphabet: "ab", start: 0, accept, next });
        expect([dfa.size, dfa.minimize().size, dfa.complement().size]).toEqual([
          reached.size,
          endings.size,
          endings.size,
        ]);
        expect(disagreements(dfa.minimize(), (text) => accept(run(0, text)), texts)).toEqual([]);
        checkExample(dfa, (text) => accept(run(0, text)), texts);
        expect(dfa.union(dfa.complement()).equals(Dfa.fromPattern(/[ab]*/))).toBe(true);
      }),
    ));
});
