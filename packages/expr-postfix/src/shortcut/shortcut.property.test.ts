// The oracle is the same three streams, composed in two steps so that they take no shortcut.

import { type ChunkproofError, compose, runMachine } from "@chunkproof/core";
import { checkMachine, checkProperty, cutEvery } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { EvaluateStream, InfixTokenStream, PostfixStream } from "../index.ts";
import { type Options, values } from "../pipeline.fixture.ts";
import { ShuntingYard } from "../syntax/shunting-yard.ts";

const VARIABLES = {
  x: 1.5,
  zero: -0,
  big: 1e200,
  axb: 2,
  ayb: 3,
  größe: 4,
  "a b": 5,
  a_rather_long_name: 6,
  flag: true,
  text: "7",
  get broken(): number {
    throw new Error("no");
  },
};
/** Enough for the lexer to have built its transitions and to give runs. */
const LEAD = "x * 1 + 2\n".repeat(40);

/** The values and errors, in order. */
function events(takesShortcut: boolean, text: string, size: number, given: Options = {}): unknown[] {
  const all: unknown[] = [];
  const onError = ({ message, offset }: ChunkproofError): unknown => all.push(`${offset} ${message}`);
  const options = { variables: VARIABLES, onError, ...given };
  const { machine } = takesShortcut
    ? values(options)
    : compose(
        compose(new InfixTokenStream(options), new PostfixStream(options)),
        new EvaluateStream(options),
      );
  try {
    runMachine(machine, cutEvery(new TextEncoder().encode(text), size), all);
  } catch (error) {
    all.push("failure");
    onError(error as ChunkproofError);
  }
  return all;
}

function expectSameBothWays(text: string, options?: Options, size = 1 << 16): void {
  const whole = LEAD + text + LEAD;
  // The long way goes first, since the lexer gives runs only over transitions that are built.
  const expected = events(false, whole, size, options);
  expect(events(true, whole, size, options)).toEqual(expected);
}

const oneOf = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split("|"));
const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => texts.join(""));

/** Bracketed by chance, so that precedence decides the rest. */
const { formula } = fc.letrec<{ formula: string }>((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5, depthSize: "large" },
    {
      weight: 4,
      arbitrary: oneOf("0|1|2|3|.5|2.50|1e1|1e−1|12345678901234567|x|zero|pi|axb|ayb|größe|`a b`"),
    },
    oneOf("big|a_rather_long_name|flag|text|broken|nothing|1e999|max()|true"),
    { weight: 9, arbitrary: joined(tie("formula"), oneOf("+| - |*| / |%|^|×|−"), tie("formula")) },
    { weight: 3, arbitrary: joined(oneOf("-|+|- "), tie("formula")) },
    { weight: 3, arbitrary: joined(oneOf("(|(|abs(|sqrt(|round(|ln(|f(|max ("), tie("formula"), oneOf(")")) },
    joined(oneOf("min(|atan2(|round(|log(|abs(|("), tie("formula"), oneOf(", "), tie("formula"), oneOf(")")),
  ),
}));
const line = joined(
  oneOf("|||||||||| |x := |pi := |(|not "),
  formula,
  oneOf("\n|\n|\n|\n|;|\r\n|\r| # é\n|\n\n| < 2\n|)\n|,\n| |+\n|@\n"),
);

test("the shortcut gives the values and errors of the long way", async () => {
  await checkProperty(
    fc.property(
      fc.array(line, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(150, 333, 1 << 16),
      (lines, size) => expectSameBothWays(lines.join(""), {}, size),
    ),
    500,
  );
});

/** Hides a getter, so that the shortcut reads it. */
const asData = (): PropertyDescriptor => ({ value: 0, configurable: true });

test.each<[string, string, Options]>([
  ["a fault without onError", "1 + 2\n3 / 0\n4\n", { onError: undefined }],
  ["a custom function that hides a built-in one", "max(1, 2)\n", { functions: { max: () => 9 } }],
  ["a custom operator", "7 div 2 + 1\n", { operators: { div: { precedence: 60, apply: () => 3 } } }],
  ["variables in a Map", "y + e\n", { variables: new Map(Object.entries({ x: 1, y: 2, e: 3 })) }],
  ["an inherited name", "y\nconstructor\n", { variables: Object.assign(Object.create({ y: 1 }), { x: 1 }) }],
  [
    "a proxy that throws",
    "1 + broken\n",
    { variables: new Proxy(VARIABLES, { getOwnPropertyDescriptor: asData }) },
  ],
  ["maxTokens", "1+1+1+1\n", { maxTokens: 6 }],
  ["maxLength", "1 + 1 + 1 + 1\n", { maxLength: 10 }],
  ["deep brackets", `${"(1+".repeat(70)}1${")".repeat(70)}\n`, {}],
  ["many arguments", `max(${"1,".repeat(70)}2)\n`, {}],
  ["a long stretch that is not plain", "1 < 2\n".repeat(15_000), {}],
])("it does so for %s", (_name, text, options) => expectSameBothWays(text, options));

test("it is chunk-proof", () => {
  const { items } = checkMachine(() => values({ variables: VARIABLES }), `${LEAD}x := größe\n${LEAD}`);
  expect(items).toEqual([...Array(40).fill(3.5), 4, ...Array(40).fill(6)]);
});

test.each([7, 500, 1 << 16])("a getter is read once for each use, in chunks of %i", (size) => {
  let reads = 0;
  const variables = {
    x: 1,
    get n(): number {
      return ++reads;
    },
  };
  const all = events(true, `${"n + 0\nx + 1\n".repeat(500)}n + + )\nn := 1\n${LEAD}`, size, { variables });
  expect(all.slice(0, 1000)).toEqual(Array.from({ length: 500 }, (_, i) => [i + 1, 2]).flat());
  expect(reads).toBe(500);
});

test.each([0, 2500])("it spares the parser most plain lines, after %i assignments", (count) => {
  const finish = vi.spyOn(ShuntingYard.prototype, "finish");
  const text = "y := 1\n".repeat(count) + "-max(x, 2) ^ 2 / (1 + 3)\n".repeat(20_000);
  expect(events(true, text, 4096).slice(count)).toEqual(Array(20_000).fill(-1));
  expect(finish.mock.calls.length - count).toBeLessThan(4000);
  finish.mockRestore();
});
