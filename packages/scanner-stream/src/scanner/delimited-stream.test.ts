import type { Pattern } from "@chunkproof/regex-dfa";
import { checkFlow, checkStream, cutEvery, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { DelimitedStream } from "../index.ts";

test.each<{ delimiter?: Pattern; input: string; tokens: string[] }>([
  { delimiter: ",", input: ",a,,b,", tokens: ["a", "", "b"] },
  { delimiter: ",", input: ",,a", tokens: ["", "a"] },
  { delimiter: ",", input: ",", tokens: [] },
  { delimiter: ".", input: "a.bc", tokens: ["a", "bc"] },
  { delimiter: /a+b/, input: "aaaabfoo", tokens: ["foo"] },
  { delimiter: /<xy>|x/, input: "1<xy>2", tokens: ["1", "2"] },
  { delimiter: /(,)/y, input: "a,b", tokens: ["a", "b"] },
  { delimiter: /(?:)/u, input: "a😀b", tokens: ["a", "😀", "b"] },
  { delimiter: /(?<=;)/, input: "a;;b", tokens: ["a;", ";", "b"] },
  { input: "hello world", tokens: ["hello", "world"] },
  { input: " \r\n", tokens: [] },
  { input: "", tokens: [] },
])("$delimiter on $input", async ({ delimiter, input, tokens }) => {
  expect(await checkStream(() => new DelimitedStream(delimiter), input)).toEqual({ items: tokens });
});

test("a token leaves once a delimiter is sure to follow, before that delimiter ends", () => {
  expect(itemsPerChunk(new DelimitedStream(), ["hell", "o ", " wo", "rld\n"])).toEqual([
    [],
    ["hello"],
    [],
    ["world"],
  ]);
  expect(itemsPerChunk(new DelimitedStream(/--+/), ["a-", "-", "-b-c"])).toEqual([[], ["a"], []]);
});

test("maxLength is exact for tokens", async () => {
  const { items, error } = await checkStream(
    () => new DelimitedStream("--", { maxLength: 3 }),
    "--abc--éé---abc",
  );
  expect(items).toEqual(["abc", "éé"]);
  expect(error).toMatchObject({ code: "LIMIT", offset: 11 });
});

test("a delimiter that never ends is a LIMIT", async () => {
  const { items, error } = await checkStream(
    () => new DelimitedStream(/ +/, { maxLength: 3 }),
    `a${" ".repeat(8)}`,
  );
  expect(items).toEqual(["a"]);
  expect(error).toMatchObject({ code: "LIMIT", offset: 1 });
});

test("backpressure, cancellation and a failing source", async () => {
  await checkFlow(() => new DelimitedStream(), "one two");
});

test("a long token and a long delimiter in small chunks take linear time", () => {
  const token = "a".repeat(500_000);
  const chunks = cutEvery(`${token}!${token}b?`, 8);
  expect(runSync(new DelimitedStream(/a+b/).machine, chunks)).toEqual({ items: [`${token}!`, "?"] });
});
