import {
  checkFailingSource,
  checkFlow,
  checkStream,
  cutEvery,
  itemsPerChunk,
  runSync,
} from "@chunkproof/test-kit";
import { describe, expect, test } from "vitest";
import { type LineOptions, LineRecordStream, LineStream } from "./index.ts";

const skip = { maxLength: 3, onTooLong: "skip" } as const;
const truncate = { maxLength: 3, onTooLong: "truncate" } as const;

describe("LineStream", () => {
  test.each<{ name: string; input: string | Uint8Array; options?: LineOptions; lines: string[] }>([
    { name: "no input has no lines", input: "", lines: [] },
    { name: "LF, CRLF and CR each end one line", input: "a\nb\r\nc\rd", lines: ["a", "b", "c", "d"] },
    { name: "an empty line stays, and a final newline adds none", input: "p\n\nq\n", lines: ["p", "", "q"] },
    { name: "runs of CR and LF", input: "\r\r\n\n\r", lines: ["", "", "", ""] },
    { name: "U+2028 ends no line", input: '"p\u2028q"\n', lines: ['"p\u2028q"'] },
    { name: "characters of several bytes", input: "é€\n😀", lines: ["é€", "😀"] },
    { name: "a byte-order mark is dropped", input: Uint8Array.of(0xef, 0xbb, 0xbf, 0x70), lines: ["p"] },
    { name: "UTF-16", input: new Uint8Array(Buffer.from("\ufeffa\r\nb", "utf16le")), lines: ["a", "b"] },
    { name: "a code page", input: Uint8Array.of(0x80), options: { encoding: "windows-1252" }, lines: ["€"] },
    { name: "cr: false", input: "a\rb\r\r\nc\r", options: { cr: false }, lines: ["a\rb\r", "c\r"] },
    { name: "skipEmpty", input: "\na\r\n\r\n \n", options: { skipEmpty: true }, lines: ["a", " "] },
    { name: "the line end is not counted", input: "ppp\r\n", options: { maxLength: 3 }, lines: ["ppp"] },
    {
      name: "nor is it with cr: false",
      input: "ppp\r\n",
      options: { maxLength: 3, cr: false },
      lines: ["ppp"],
    },
    { name: "a long line is skipped", input: "p\nqqqqq\nr", options: skip, lines: ["p", "r"] },
    {
      name: "a long line is truncated",
      input: "abcde\r\nfgh\nijkl",
      options: truncate,
      lines: ["abc", "fgh", "ijk"],
    },
    { name: "truncation parts no pair", input: "ab😀c\n", options: truncate, lines: ["ab"] },
  ])("$name", async ({ input, options, lines }) => {
    expect(await checkStream(() => new LineStream(options), input)).toEqual({ items: lines });
  });

  test("a long line is an error at its start, after the lines before it", async () => {
    const outcome = await checkStream(() => new LineStream({ maxLength: 3 }), "a\r\npppp\nb");
    expect(outcome).toMatchObject({ items: ["a"], error: { code: "LIMIT", offset: 3, line: 2, column: 1 } });
  });

  test.each([
    { text: "a\r\nbc", cr: true, items: ["a"], at: { offset: 5, line: 2, column: 3 } },
    { text: "a\r", cr: true, items: ["a"], at: { offset: 2, line: 2, column: 1 } },
    { text: "a\r", cr: false, items: [], at: { offset: 2, line: 1, column: 3 } },
  ])("a bad byte after $text has its position (cr: $cr)", async ({ text, cr, items, at }) => {
    const outcome = await checkStream(
      () => new LineStream({ cr }),
      Uint8Array.of(...Buffer.from(text), 0xff),
    );
    expect(outcome).toMatchObject({ items, error: { code: "ENCODING", ...at } });
  });

  test("a line leaves at its CR", () => {
    expect(itemsPerChunk(new LineStream(), ["p\r", "\nq", "\n"])).toEqual([["p"], [], ["q"]]);
  });

  test("a truncated line leaves as soon as it is full", () => {
    expect(itemsPerChunk(new LineStream(truncate), ["ab", "c", "d\n"])).toEqual([[], ["abc"], []]);
  });

  test("a million characters, one a chunk, are one line", () => {
    const line = "0123456789".repeat(100_000);
    expect(runSync(new LineStream().machine, cutEvery(line, 1)).items[0] === line).toBe(true);
  });

  test.each(["\n", "\r"])("a million lines in one chunk, ended by %j", (ending) => {
    expect(runSync(new LineStream().machine, [`p${ending}`.repeat(1e6)]).items.length).toBe(1e6);
  });

  test("a bad option throws from the constructor", () => {
    expect(() => new LineStream({ onTooLong: "cut" as "skip" })).toThrow(/onTooLong must be one of/);
  });

  test("flow", async () => {
    await checkFlow(() => new LineStream(), "a\nb");
    expect(await checkFailingSource(() => new LineStream(), ["a\nb"])).toEqual(["a"]);
  });
});

describe("LineRecordStream", () => {
  test("gives endings and positions", async () => {
    const { items } = await checkStream(() => new LineRecordStream(), "😀\r\n\rb\nc");
    expect(items).toEqual([
      { text: "😀", ending: "\r\n", line: 1, offset: 0 },
      { text: "", ending: "\r", line: 2, offset: 4 },
      { text: "b", ending: "\n", line: 3, offset: 5 },
      { text: "c", ending: "", line: 4, offset: 7 },
    ]);
  });

  test("waits after a CR, and only there", () => {
    const counts = itemsPerChunk(new LineRecordStream(), ["a\r", "\n", "b\n", "c\r", "d"]).map(
      (items) => items.length,
    );
    expect(counts).toEqual([0, 1, 1, 0, 1]);
  });

  test("a bad byte after a CR is on the next line", async () => {
    const { error } = await checkStream(() => new LineRecordStream(), Uint8Array.of(0x61, 13, 0xff));
    expect(error).toMatchObject({ code: "ENCODING", offset: 2, line: 2, column: 1 });
  });

  test("flow", () => checkFlow(() => new LineRecordStream(), "a\nb"));
});
