import { expect, test } from "vitest";
import { HuffmanCode } from "./huffman-code.ts";

const numbered = (weights: number[], maxLength?: number) =>
  HuffmanCode.fromWeights(weights.entries(), { maxLength });
const table = (code: HuffmanCode) => code.symbols.map((symbol) => [symbol, code.bitsOf(symbol)]);

test.each([
  { weights: [3, 2, 5, 5], cost: 30, lengths: [2, 2, 2, 2] },
  { weights: [1, 1, 2, 3, 5, 8], cost: 45, lengths: [5, 5, 4, 3, 2, 1] },
  { weights: [1, 1, 2, 3, 5, 8], maxLength: 3, cost: 47, lengths: [3, 3, 3, 3, 2, 2] },
  { weights: [1, 1, 1], cost: 5, lengths: [1, 2, 2] },
  { weights: [0.5, 0.25, 0.25], cost: 1.5, lengths: [1, 2, 2] },
  { weights: [4, 0, 1], cost: 5, lengths: [1, undefined, 1] },
  { weights: [7], maxLength: 1, cost: 7, lengths: [1] },
  { weights: [0], cost: 0, lengths: [undefined] },
  { weights: [], cost: 0, lengths: [] },
])("weights $weights, at most $maxLength bits", ({ weights, maxLength, cost, lengths }) => {
  const code = numbered(weights, maxLength);
  expect([code.cost, weights.map((_, symbol) => code.lengthOf(symbol))]).toEqual([cost, lengths]);
});

test("codes go by length, then numbers ascending, then strings by code unit", () => {
  const code = HuffmanCode.fromWeights<string | number>([
    ["a", 1],
    ["Z", 1],
    [10, 1],
    ["10", 1],
    [9, 1],
    [-1, 1],
    ["z", 3],
  ]);
  expect(table(code)).toEqual([
    ["z", "00"],
    [-1, "010"],
    [9, "011"],
    [10, "100"],
    ["10", "101"],
    ["Z", "110"],
    ["a", "111"],
  ]);
});

test("a record's keys are symbols, whatever they are called", () => {
  const code = HuffmanCode.fromWeights(
    JSON.parse('{"__proto__": 2, "constructor": 1, "": 1}') as Record<string, number>,
  );
  expect(table(code)).toEqual([
    ["__proto__", "0"],
    ["", "10"],
    ["constructor", "11"],
  ]);
  expect(code.bitsOf("toString")).toBeUndefined();
});

test("codes may be longer than any number", () => {
  const code = numbered(Array.from({ length: 2000 }, (_, i) => 2 ** (i - 1074)));
  expect(code.lengthOf(0)).toBeGreaterThan(1900);
  expect(table(HuffmanCode.fromJSON(code.toJSON()))).toEqual(table(code));
});

test("a large alphabet, with a limit", () => {
  const code = numbered(
    Array.from({ length: 30_000 }, (_, i) => 1 / (i + 1) ** 2),
    16,
  );
  expect(code.symbols.reduce((sum, symbol) => sum + 2 ** -code.lengthOf(symbol)!, 0)).toBe(1);
  expect(code.lengthOf(29_999)).toBe(16);
});

test("fromLengths drops length 0, and allows unused codes", () => {
  const code = HuffmanCode.fromLengths({ c: 3, b: 0, a: 1 });
  expect([table(code), code.cost]).toEqual([
    [
      ["a", "0"],
      ["c", "100"],
    ],
    undefined,
  ]);
});

test("the stored form stays as it is", () => {
  const stored = '{"version":1,"lengths":[["rain",1],[7,2],["7",3],["fog",3]]}';
  const code = HuffmanCode.fromWeights(
    new Map<string | number, number>([
      ["fog", 1],
      [7, 3],
      ["rain", 9],
      ["7", 1],
    ]),
  );
  expect(JSON.stringify(code)).toBe(stored);
  expect(table(HuffmanCode.fromJSON(JSON.parse(stored)))).toEqual([
    ["rain", "0"],
    [7, "10"],
    ["7", "110"],
    ["fog", "111"],
  ]);
});

test("toDot draws the tree, and symbols stay text", () => {
  expect(
    HuffmanCode.fromLengths<string | number>([
      [1, 1],
      ['"\n&', 2],
    ]).toDot(),
  ).toBe(String.raw`digraph code {
  ordering=out;
  node [shape=point];
  n0;
  n0 -> n1 [label="0"];
  n1 [shape=box, label="1\n0"];
  n0 -> n2 [label="1"];
  n2 -> n3 [label="0"];
  n3 [shape=box, label="\"\\\"\\n&amp;\"\n10"];
}
`);
});

const saved = (lengths: unknown) => HuffmanCode.fromJSON({ version: 1, lengths });

test.each<[string, RegExp, () => unknown]>([
  ["LIMIT", /6 symbols do not fit in 2 bits; raise maxLength to 3/, () => numbered([1, 1, 2, 3, 5, 8], 2)],
  ["LIMIT", /scale them down/, () => numbered([1e308, 1e308])],
  ["UNSUPPORTED", /maxLength must be/, () => numbered([1], 0)],
  ["UNSUPPORTED", /weight of 1 .* not -1/, () => numbered([1, -1])],
  ["UNSUPPORTED", /not NaN/, () => numbered([Number.NaN])],
  ["UNSUPPORTED", /not Infinity/, () => numbered([Infinity])],
  ["UNSUPPORTED", /not "3"/, () => numbered(["3" as never])],
  ["UNSUPPORTED", /finite number, not NaN/, () => HuffmanCode.fromWeights([[Number.NaN, 1]])],
  ["UNSUPPORTED", /must be a pair/, () => HuffmanCode.fromWeights([3, 2] as never)],
  ["UNSUPPORTED", /must be a Map/, () => HuffmanCode.fromWeights("text" as never)],
  ["CORRUPT", /no prefix code/, () => HuffmanCode.fromLengths({ a: 1, b: 1, c: 90 })],
  [
    "CORRUPT",
    /listed twice/,
    () =>
      saved([
        ["a", 1],
        ["a", 2],
      ]),
  ],
  ["CORRUPT", /not 1.5/, () => saved([["a", 1.5]])],
  ["CORRUPT", /not null/, () => saved([[null, 1]])],
  ["LIMIT", /from 0 to 4096/, () => saved([["a", 1e9]])],
  ["CORRUPT", /must be an object/, () => saved({ a: 1 })],
  ["CORRUPT", /must be an object/, () => HuffmanCode.fromJSON(null)],
  ["CORRUPT", /JSON.parse/, () => HuffmanCode.fromJSON('{"version":1,"lengths":[]}')],
  ["UNSUPPORTED", /version 2/, () => HuffmanCode.fromJSON({ version: 2, lengths: [] })],
])("%s: %s", (code, message, build) => {
  expect(build).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});
