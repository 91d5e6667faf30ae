import { seededRandom } from "@chunkproof/test-kit";
import { describe, expect, test } from "vitest";
import { type Pattern, Regex } from "../regex.ts";
import { couldMatch, prefixPattern } from "./index.ts";

const ROWS: { pattern: Pattern; could: string[]; not: string[] }[] = [
  {
    pattern: /^([+-]?\d*\.?\d*)$/,
    could: ["+", "-", "123", ".24", "-1.04"],
    not: ["+A", "-B", "123z", ".24.", "-1.04+"],
  },
  { pattern: /(?!no\b)\w+/, could: ["no", "not"], not: ["no!"] },
  { pattern: /a(?=.*z)[bz]+/, could: ["ab"], not: ["ac"] },
  { pattern: /😀/u, could: ["", "\ud83d", "😀"], not: ["x", "\ud83e", "\ud83d\ud83d", "😁"] },
  { pattern: /a(?=.*z)b+/, could: [], not: ["", "a", "ab"] },
  { pattern: /a\bb|c/, could: ["", "c"], not: ["a"] },
  { pattern: /[a-c]+(?<!c)(?<=[ac]{2})/, could: ["c", "aab"], not: ["d"] },
  { pattern: /[\ud83d][\ude00]/u, could: [], not: ["", "\ud83d", "😀"] },
  { pattern: /(?:(?:ab|cd){40})*/, could: ["", "abc", "ab".repeat(40)], not: ["ad"] },
  { pattern: /a[^\s\S]|b[^\s\S]*c/, could: ["b", "bc"], not: ["a"] },
  { pattern: /(a+)?(b*)*c/, could: ["", "aab", "c"], not: ["ba"] },
  { pattern: /\b\w{1,100}\b/, could: ["x".repeat(100)], not: ["x".repeat(101), "-"] },
  { pattern: /(?=.*\d)(?=.*[a-z])(?!.*pass).{4,6}/, could: ["----", "pas"], not: ["-----", "pass"] },
  { pattern: /straße/iu, could: ["ſTRAẞ"], not: ["strass"] },
  { pattern: "a.(", could: ["a.", "a.("], not: ["ab"] },
  { pattern: new Regex("[\\q{ab|cde}]", "v"), could: ["cd"], not: ["ac"] },
  {
    pattern: new Regex("^a$\\s+^b", "", { lineAnchors: true }),
    could: ["a\r\n", "a\r "],
    not: ["a ", "a\n b"],
  },
];

test.each(ROWS)("prefixes of $pattern, at every cut", ({ pattern, could, not }) => {
  const builtIn = prefixPattern(pattern);
  for (const text of [...could, ...not]) {
    const expected = could.includes(text);
    expect([couldMatch(text, pattern), builtIn.test(text)], text).toEqual([expected, expected]);
    if (typeof pattern === "string") continue;
    const start = (pattern instanceof Regex ? pattern : new Regex(pattern)).cursor();
    for (let cut = 0; cut <= text.length; cut++) {
      expect(start.feed(text.slice(0, cut)).feed(text.slice(cut)).status !== "none", text).toBe(expected);
    }
  }
});

describe("cursors", () => {
  const range = (ends: string): number[] => [...ends].map((char) => char.codePointAt(0)!);

  test.each([
    { pattern: /[A-Z]{2}-\d{3}/, text: "AB", status: "partial", next: [range("--")], completion: "-000" },
    { pattern: /(?!no\b)[n-t]+/, text: "no", status: "partial", next: [range("nt")], completion: "n" },
    { pattern: /ab?/, text: "a", status: "match", next: [range("bb")], completion: "" },
    { pattern: /ab?/, text: "ab", status: "match", next: [], completion: "" },
    { pattern: /ab?/, text: "b", status: "none", next: [], completion: undefined },
    { pattern: /😀/, text: "", status: "partial", next: [range("😀😀")], completion: "😀" },
    { pattern: /[😀-😃]/u, text: "", status: "partial", next: [range("😀😃")], completion: "😀" },
    {
      pattern: /[😀-😃]/u,
      text: "\ud83d",
      status: "partial",
      next: [[0xde00, 0xde03]],
      completion: "\ude00",
    },
    { pattern: /./su, text: "\ud83d", status: "match", next: [[0xdc00, 0xdfff]], completion: "" },
    { pattern: /.{4}/s, text: "", status: "partial", next: [[0, 0x10ffff]], completion: "0000" },
    { pattern: /./s, text: "", status: "partial", next: [[0, 0xffff]], completion: "0" },
  ])("$pattern after $text", ({ pattern, text, status, next, completion }) => {
    const cursor = new Regex(pattern).cursor().feed(text);
    expect([cursor.status, cursor.next, cursor.completion()]).toEqual([status, next, completion]);
    expect(cursor.canGrow).toBe(next.length > 0);
  });

  test("cursors share their ranges, which no caller can change", () => {
    const start = new Regex(/\p{L}{1,3}/u).cursor();
    expect(start.feed("a").next).toBe(start.feed("éb").next);
    expect(start.feed("abc").next).toEqual([]);
    expect(() => (start.next as unknown[]).pop()).toThrow(TypeError);
    expect(() => (start.next[0] as unknown as number[]).fill(0)).toThrow(TypeError);
  });

  test("a held half of a pair has answers of its own", () => {
    const start = new Regex(/(?:😀|😎|\ud83e\udd00)?/u).cursor();
    const answers = ["", "\ud83d", "\ud83e", "\ud83f", ""].map((text) => {
      const { status, next } = start.feed(text);
      return [status, next.map(([from]) => from)];
    });
    const atStart = ["match", [0x1f600, 0x1f60e, 0x1f900]];
    expect(answers).toEqual([
      atStart,
      ["partial", [0xde00, 0xde0e]],
      ["partial", [0xdd00]],
      ["none", []],
      atStart,
    ]);
  });

  test("old cursors stay right while an automaton of 2^41 states overflows the cache", () => {
    const random = seededRandom(1);
    const text = Array.from({ length: 20_000 }, () => "ab"[random(2)]).join("");
    const early = new Regex(/^[ab]*a[ab]{40}$/).cursor().feed(text.slice(0, 100));
    const late = early.feed(text.slice(100));
    for (const [cursor, end] of [
      [late, text.length],
      [early, 100],
      [early.feed(text[100]!), 101],
    ] as const) {
      const missing = text.indexOf("a", end - 41) - (end - 41);
      expect([cursor.status, cursor.completion()?.length]).toEqual([missing ? "partial" : "match", missing]);
    }
  });

  test("finds the shortest ending under such a lookahead", () => {
    expect(new Regex(/(?=[ab]*a[ab]{40})[ab]*/).cursor().completion()).toHaveLength(41);
  });

  test("a question too hard to answer is LIMIT, and the cursor still answers others", () => {
    const start = new Regex(/x|(?![ab]*a[ab]{30}$)(?![ab]*b[ab]{30}$)[ab]{70}/).cursor();
    expect(() => start.feed("a").status).toThrow(expect.objectContaining({ code: "LIMIT" }));
    expect(start.feed("x").status).toBe("match");
  });
});

describe("prefixPattern", () => {
  test("has no state and no captures", () => {
    const builtIn = prefixPattern(/(?<x>a)(b)/gimy);
    expect([builtIn.flags, [...builtIn.exec("A")!], builtIn.test("a\n")]).toEqual(["", ["A"], false]);
  });

  test("does not fill the backtracking stack where the pattern would not", () => {
    expect(prefixPattern(/[ab]*c/).test("a".repeat(10_000_000))).toBe(true);
  });

  test("keeps to the size of a pattern whose only assertions anchor it", () => {
    expect(prefixPattern(/^[ab]*a[ab]{40}$/).source.length).toBeLessThan(80);
  });

  test.each([/\b[ab]*a[ab]{6}-/, /\bx{3000}/, /x{9007199254740991}/])("%s is LIMIT", (pattern) => {
    expect(() => prefixPattern(pattern)).toThrow(expect.objectContaining({ code: "LIMIT" }));
  });
});
