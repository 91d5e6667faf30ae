import { collect, runMachine } from "@chunkproof/core";
import { checkFlow, checkMachine, checkStream, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { describe, expect, test } from "vitest";
import { EvaluateStream, InfixTokenStream, PostfixStream, toPostfix } from "../index.ts";
import { errorOf, postfixes, recovered, values } from "../pipeline.fixture.ts";

describe("at every cut", () => {
  test.each([
    { text: "3 + 3", postfix: "3 3 +", value: 6 },
    { text: "+3 + 3", postfix: "3 p 3 +", value: 6 },
    { text: "-(3-3)", postfix: "3 3 - m", value: 0 },
    { text: "-9--4", postfix: "9 m 4 m -", value: -5 },
    { text: "-5^2", postfix: "5 2 ^ m", value: -25 },
    { text: "2^-1*4", postfix: "2 1 m ^ 4 *", value: 2 },
    { text: "3^1^2", postfix: "3 1 2 ^ ^", value: 3 },
    { text: "not 1 > 2", postfix: "1 2 > not", value: true },
    { text: "n > 0 and missing > 1", postfix: "n 0 > missing 1 > and", value: false },
    { text: "order + notch", postfix: "order notch +", value: 3 },
    { text: "max(max, 1)", postfix: "max 1 max:2", value: 4 },
    { text: "constructor + 1", postfix: "constructor 1 +", value: 5 },
    { text: "6÷2\u00a0×−1e−1 ≤ 𝑥 Or TRUE", postfix: "6 2 / 1e-1 m * 𝑥 <= true or", value: true },
  ])("$text", async ({ text, postfix, value }) => {
    const variables = { n: 0, order: 1, notch: 2, max: 4, constructor: 4, 𝑥: 1 };
    expect(checkMachine(postfixes, text, { everyCut: true })).toEqual({ items: [postfix] });
    expect(await checkStream(() => values({ variables }), text)).toEqual({ items: [value] });
  });

  test.each([
    { text: "constructor + 1", code: "EVALUATION", offset: 0, items: [] },
    { text: "1 + * 2", code: "SYNTAX", offset: 4, items: [] },
    { text: "(1 + 2", code: "SYNTAX", offset: 0, items: [] },
    { text: "1 < x < 3", code: "SYNTAX", offset: 6, items: [] },
    { text: "1\r\n2;3/0;)", code: "EVALUATION", offset: 6, items: [1, 2] },
  ])("$text is $code at $offset", async ({ text, code, offset, items }) => {
    expect(await checkStream(values, text)).toMatchObject({ items, error: { code, offset } });
  });

  test("tokens and their positions", async () => {
    const { items } = await checkStream(() => new InfixTokenStream(), "a≠1 #x\r\n@");
    expect(items.map(({ type, offset }) => `${type} ${offset}`)).toEqual([
      "name 0",
      "!= 1",
      "number 2",
      "newline 6",
      "newline 7",
      "invalid 8",
    ]);
  });

  test("only a line end outside brackets ends an expression, and empty ones are passed over", () => {
    const text = "# title\n\n1;;2\r3\r\nmax(4, # why\r\n5\n)\n-6";
    expect(checkMachine(values, text, { everyCut: true })).toEqual({ items: [1, 2, 3, 5, -6] });
  });
});

test("an expression leaves at its semicolon or line end, a CR included", () => {
  const chunks = ["1 + 2", ";", "3", "\r", "\n(4\n", ")", " # note", "\n", "5"];
  expect(itemsPerChunk(values(), chunks)).toEqual([[], [3], [], [3], [], [], [], [4], []]);
});

test("backpressure, cancellation and a failing source", async () => {
  await checkFlow(values, "1\n2");
  await checkFlow(() => values({ onError() {} }), "1\n)\n1/0\n2");
  await checkFlow(() => new InfixTokenStream(), "1+2");
  await checkFlow(() => new EvaluateStream(), toPostfix("1"));
});

test("the stages can be piped one by one", async () => {
  const lines: unknown[] = [];
  const onError = ({ line }: { line?: number }): unknown => lines.push(line);
  const readable = ReadableStream.from(["x := 2\n1 +\nx ^ 3\n("])
    .pipeThrough(new InfixTokenStream())
    .pipeThrough(new PostfixStream({ onError }))
    .pipeThrough(new EvaluateStream());
  expect(await collect(readable)).toEqual([2, 8]);
  expect(lines).toEqual([2, 4]);
});

test("a chunk of many slices gives all that comes before its bad bytes", () => {
  const good = new TextEncoder().encode("é𝑥 := 1 × 2\r\n".repeat(2000));
  expect(checkMachine(values, good).items).toEqual(Array(2000).fill(2));
  const outcome = runSync(values().machine, [Uint8Array.of(...good, 0xff, ...good)]);
  expect(outcome.items).toHaveLength(2000);
  expect(outcome.error).toMatchObject({ code: "ENCODING", line: 2001, byteOffset: good.length });
});

describe("onError", () => {
  test.each([
    {
      text: "1/0\n1 +\n2\nx\n)\n3",
      events: ["EVALUATION 1:2", "SYNTAX 2:3", 2, "EVALUATION 4:1", "SYNTAX 5:1", 3],
    },
    { text: "1 @ 2 @ 3; 4", events: ["SYNTAX 1:3", 4] },
    { text: "(1; 2", events: ["SYNTAX 1:1", 2] },
    { text: "1; (", events: [1, "SYNTAX 1:4"] },
    { text: "(1 + 2\n3\n4", events: ["SYNTAX 1:1", 3, 4] },
    { text: "max(1,,\n2,\n3\n+ 4\n)\n5", events: ["SYNTAX 1:7", 5] },
    { text: "* (1\n2\n3", events: ["SYNTAX 1:1", 2, 3] },
    { text: "(1 $\n2", events: ["SYNTAX 1:4", 2] },
    { text: "`a\n1", events: ["SYNTAX 1:1", 1] },
    { text: "x := 1; x := 1/0; x", events: [1, "EVALUATION 1:15", 1] },
  ])("$text", ({ text, events }) => {
    expect(recovered(text)).toEqual(events);
  });

  test("what it throws fails the stream", () => {
    const failure = new Error("enough");
    const onError = (): never => {
      throw failure;
    };
    expect(runSync(values({ onError }).machine, ["1; ); 2"])).toEqual({ items: [1], error: failure });
  });
});

describe("assignment", () => {
  test("hides a variable from later expressions, and changes nothing of the caller's", () => {
    const variables = Object.freeze({ x: 1 });
    expect(
      recovered("x := x + 1; x := x * 5; __proto__ := x; __proto__; pi := 3; pi", { variables }),
    ).toEqual([2, 10, 10, 10, 3, 3]);
  });

  test("the stream shows what is assigned, and keeps the options that an expression was parsed with", () => {
    const stream = new EvaluateStream();
    runMachine(stream.machine, [
      toPostfix("a := two()", { functions: { two: () => 2 } }),
      toPostfix("b := a > 1"),
    ]);
    expect(Object.fromEntries(stream.assigned)).toEqual({ a: 2, b: true });
  });
});

describe("limits", () => {
  test("maxLength is exact for one expression", () => {
    expect(recovered("  1 + 2  \n1 +  2\n(1\n+2)\n1234567\n7", { maxLength: 5 })).toEqual([
      3,
      "LIMIT 2:1",
      "LIMIT 3:1",
      "LIMIT 5:1",
      7,
    ]);
  });

  test("maxLength also caps one token", () => {
    const outcome = checkMachine(() => values({ maxLength: 3 }), "123;1234", { everyCut: true });
    expect(outcome).toMatchObject({ items: [123], error: { code: "LIMIT", offset: 4 } });
  });

  test("maxTokens", () => {
    expect(recovered("1+2; -1+2; 3", { maxTokens: 3 })).toEqual([3, "LIMIT 1:6", 3]);
  });

  test("maxVariables", () => {
    expect(recovered("a := 1; b := 2; a := 3", { maxVariables: 1 })).toEqual([1, "LIMIT 1:9", 3]);
    const long = "n".repeat(256);
    expect(recovered(`a := 1; ${long} := 2; b := 3`, { maxVariables: 2 })).toEqual([1, "LIMIT 1:9", 3]);
  });

  test("repeated squaring", () => {
    const outcome = runSync(values().machine, [`x := 9\n${"x := x * x\n".repeat(100)}`]);
    expect(outcome.error).toMatchObject({ code: "LIMIT", line: 10 });
  });
});

test.each([
  () => new PostfixStream({ maxTokens: 0 }),
  () => new PostfixStream({ onError: "skip" as never }),
  () => new EvaluateStream({ maxVariables: -1 }),
  () => new EvaluateStream({ arithmetic: {} as never }),
  () => new EvaluateStream({ functions: { f: 1 as never } }),
  () => new EvaluateStream({ functions: { if: () => 1 } }),
  () => new EvaluateStream({ functions: { f: { arity: [2, 1], apply: () => 1 } } }),
  () => new InfixTokenStream({ operators: { "==": { precedence: 1, apply: () => 1 } } }),
  () => new InfixTokenStream({ operators: { AND: { precedence: 1, apply: () => 1 } } }),
  () => new InfixTokenStream({ operators: { "+a": { precedence: 1, apply: () => 1 } } }),
  () => new InfixTokenStream({ operators: { mod: { apply: () => 1 } as never } }),
])("bad configuration throws from the constructor: %s", (create) => {
  expect(errorOf(create).code).toBe("UNSUPPORTED");
});
