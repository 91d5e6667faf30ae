import { describe, expect, test } from "vitest";
import { Dfa, type DfaTable } from "./index.ts";
import { dfaFromTree, dfaRule } from "./internal.ts";

const code = (name: string): unknown => expect.objectContaining({ code: name });
const shift = (state: number, digit: string): number => (state * 3 + Number(digit)) % 6;
const fiveModSix = { alphabet: "012", start: 0, accept: [5], next: shift };

describe("tables", () => {
  test("base-3 numerals congruent to 5 modulo 6 need 3 states, and 5 without leading zeros", () => {
    const any = Dfa.fromTable(fiveModSix);
    const strict = Dfa.fromTable({
      ...fiveModSix,
      start: -1,
      next: (state, digit) => (state >= 0 ? shift(state, digit) : digit === "0" ? undefined : Number(digit)),
    });
    expect([any.size, any.minimize().size, strict.size, strict.minimize().size]).toEqual([6, 3, 8, 5]);
    for (let n = 0; n < 200; n++) expect(strict.minimize().accepts(n.toString(3))).toBe(n % 6 === 5);
    expect([any.example(), any.subtract(strict).example()]).toEqual(["12", "012"]);
    expect(any.intersect(Dfa.fromPattern(/[12].*/)).equals(strict)).toBe(true);
  });

  test.each([[5], new Set([5]), 5, (state: number) => state === 5].map((accept) => ({ accept })))(
    "accept may be $accept",
    ({ accept }) => {
      const dfa = Dfa.fromTable({ ...fiveModSix, alphabet: ["2", "1", "0", "1"], accept });
      expect(dfa.equals(Dfa.fromTable(fiveModSix))).toBe(true);
    },
  );

  test("the complement stays within the alphabet", () => {
    const others = Dfa.fromTable(fiveModSix).complement();
    expect([others.size, others.accepts("11"), others.accepts("x")]).toEqual([3, true, false]);
    expect(Dfa.fromPattern(/1/).complement().accepts("x")).toBe(true);
  });

  test("an empty alphabet leaves the empty text", () => {
    const dfa = Dfa.fromTable({ alphabet: "", start: 0, accept: [0], next: () => 0 });
    expect([dfa.minimize().size, dfa.equals(Dfa.fromPattern("")), dfa.complement().example()]).toEqual([
      1,
      true,
      undefined,
    ]);
  });

  test.each([
    { alphabet: ["ab"] },
    { alphabet: [0] },
    { alphabet: 3 },
    { start: undefined },
    { accept: undefined },
    { next: {} },
  ])("refuses %j", (fault) => {
    expect(() => Dfa.fromTable({ ...fiveModSix, ...fault } as DfaTable<number>)).toThrow(code("SYNTAX"));
  });
});

describe("patterns", () => {
  test.each([
    { pattern: /abc/, size: 5, example: "abc" },
    { pattern: /[^\s\S]/, size: 1, example: undefined },
    { pattern: /.*/s, size: 1, example: "" },
    { pattern: /(a|b)*abb/, size: 5, example: "abb" },
    { pattern: /[ab]*a[ab]{8}/, size: 513, example: "aaaaaaaaa" },
    { pattern: /x{1000}/, size: 1002, example: "x".repeat(1000) },
    { pattern: /.{4}/, size: 6, example: "0000" },
    { pattern: /😀😀|abc/u, size: 6, example: "abc" },
    { pattern: /😀/, size: 3, example: "😀" },
    { pattern: /😀/u, size: 3, example: "😀" },
    { pattern: /[\ud83d][\ude00]/u, size: 1, example: undefined },
    { pattern: /^(?!a)\b[ab]$/, size: 3, example: "b" },
  ])("$pattern has $size states", ({ pattern, size, example }) => {
    const dfa = Dfa.fromPattern(pattern);
    expect([dfa.size, dfa.example()]).toEqual([size, example]);
  });

  test("code units and code points meet as strings", () => {
    expect(Dfa.fromPattern("😀").equals(Dfa.fromPattern(/\u{1f600}/u))).toBe(true);
    expect(Dfa.fromPattern(/.*/).equals(Dfa.fromPattern(/.*/u))).toBe(true);
    expect(Dfa.fromPattern(/./u).subtract(Dfa.fromPattern(/./)).example()).toBe("\u{10000}");
  });

  test("a tree may hold automata", () => {
    const word = dfaRule(Dfa.fromPattern(/[a-z]+/).subtract(Dfa.fromPattern("if"))).root;
    const pair = dfaFromTree({ type: "sequence", items: [word, { type: "set", set: [0x3d, 0x3e] }, word] });
    expect(pair.equals(Dfa.fromPattern(/(?!if=)[a-z]+=(?!if$)[a-z]+/))).toBe(true);
    expect(dfaRule(Dfa.fromPattern(/[^\s\S]/)).root).toEqual({ type: "graph", states: [] });
  });
});

test("too many states are LIMIT", () => {
  const counter = (modulus: number): Dfa =>
    Dfa.fromTable({ alphabet: "a", start: 0, accept: [0], next: (state) => (state + 1) % modulus });
  expect(() => Dfa.fromPattern(/[ab]*a[ab]{40}/)).toThrow(code("LIMIT"));
  expect(() => counter(Infinity)).toThrow(code("LIMIT"));
  expect(() => counter(1000).union(counter(1001))).toThrow(code("LIMIT"));
  expect(counter(1000).equals(counter(1001))).toBe(false);
});

test("an operand must be a Dfa", () => {
  expect(() => Dfa.fromPattern(/a/).union(/b/ as unknown as Dfa)).toThrow(code("UNSUPPORTED"));
});

test("states lists every edge", () => {
  expect(Dfa.fromPattern(/\d/).states).toMatchObject([
    {
      accepts: false,
      dead: false,
      edges: [
        { label: "[^0-9]", to: 1 },
        { label: "[0-9]", ranges: [[48, 57]], to: 2 },
      ],
    },
    { accepts: false, dead: true, edges: [{ label: "[^]", ranges: [[0, 0x10ffff]], to: 1 }] },
    { accepts: true, dead: false, edges: [{ to: 1 }] },
  ]);
});

test("toDot escapes labels and leaves out the dead state", () => {
  expect(Dfa.fromPattern(/["&\\\né\u202e]/).toDot()).toBe(String.raw`digraph dfa {
  rankdir=LR;
  start [shape=point];
  start -> 0;
  0 [shape=circle];
  0 -> 2 [label="[\\n\"&amp;\\\\é\\u{202e}]"];
  2 [shape=doublecircle];
}
`);
});
