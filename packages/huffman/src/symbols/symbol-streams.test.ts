import { checkFlow, checkStream, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { HuffmanCode } from "../codes/huffman-code.ts";
import { fromHex, hexOf } from "../deflate/samples.fixture.ts";
import { SymbolDecodeStream } from "./symbol-decode-stream.ts";
import { SymbolEncodeStream } from "./symbol-encode-stream.ts";

// rain 0, 7 10, "" 110, fog 1110; 1111 is unused.
const code = HuffmanCode.fromJSON({
  version: 1,
  lengths: [
    ["rain", 1],
    [7, 2],
    ["", 3],
    ["fog", 4],
  ],
});
const encoder = () => new SymbolEncodeStream(code, { end: "" });
const decoder = () => new SymbolDecodeStream(code, { end: "" });

test.each([
  { symbols: [], hex: "c0" },
  { symbols: ["fog", "rain"], hex: "e6" },
  { symbols: [7, "fog", "fog", "rain", 7, "rain", "rain"], hex: "bb9180" },
])("the stored form of $symbols stays $hex", async ({ symbols, hex }) => {
  for (const chunks of [symbols, [symbols], [[], symbols.slice(0, 1), symbols.slice(1)]]) {
    expect(await checkStream(encoder, chunks, { running: true })).toEqual({ items: [fromHex(hex)] });
  }
  expect(await checkStream(decoder, fromHex(hex))).toEqual({ items: symbols });
});

test.each([
  { hex: "", items: [], code: "TRUNCATED", byteOffset: 0 },
  { hex: "bb", items: [7, "fog"], code: "TRUNCATED", byteOffset: 1 },
  { hex: "ee78", items: ["fog", "fog", "rain"], code: "CORRUPT", byteOffset: 1 },
  { hex: "61", items: ["rain"], code: "CORRUPT", byteOffset: 0 },
  { hex: "e600", items: ["fog", "rain"], code: "CORRUPT", byteOffset: 1 },
])("$hex is $code", async ({ hex, items, ...error }) => {
  expect(await checkStream(decoder, fromHex(hex))).toMatchObject({ items, error });
});

test.each([
  { symbol: "7", message: /"7" has no code/ },
  { symbol: "", message: /is the end symbol/ },
])("the symbol $symbol is refused, after the bytes before it", async ({ symbol, message }) => {
  const symbols = ["fog", "fog", 7, symbol];
  for (const chunks of [symbols, [symbols]]) {
    expect(await checkStream(encoder, chunks, { running: true })).toMatchObject({
      items: [fromHex("ee")],
      error: { code: "UNEXPECTED_INPUT", offset: 3, message: expect.stringMatching(message) },
    });
  }
});

test("bytes and symbols leave as soon as they are whole", () => {
  expect(itemsPerChunk(encoder(), ["fog", 7, "fog"]).map((items) => hexOf(...items))).toEqual(["", "", "eb"]);
  expect(itemsPerChunk(decoder(), [fromHex("eb"), fromHex("ba")])).toEqual([
    ["fog", 7],
    ["fog", "fog", 7],
  ]);
});

test("codes of every length up to 99 bits are written as bitsOf shows them", () => {
  const deep = HuffmanCode.fromWeights(Array.from({ length: 100 }, (_, i) => [i, 3 ** i] as const));
  const symbols = Array.from({ length: 99 }, (_, i) => 1 + ((i * 37) % 99));
  const bits = [...symbols, 0].map((symbol) => deep.bitsOf(symbol)).join("");
  const bytes = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  expect(deep.lengthOf(0)).toBe(99);
  expect(hexOf(...runSync(new SymbolEncodeStream(deep, { end: 0 }).machine, symbols).items)).toBe(
    hexOf(bytes),
  );
  expect(runSync(new SymbolDecodeStream(deep, { end: 0 }).machine, [bytes])).toEqual({ items: symbols });
});

test("a huge chunk is decoded piece by piece", () => {
  const bytes = new Uint8Array(20_001).fill(0xc0, -1);
  expect(decoder().machine.push(bytes, [])).toBe("paused");
  const { items, error } = runSync(decoder().machine, [bytes]);
  expect([items.length, error]).toEqual([160_000, undefined]);
});

test("backpressure, cancellation and a failing source", async () => {
  await checkFlow(encoder, "fog");
  await checkFlow(decoder, fromHex("bb"));
});

test.each([SymbolEncodeStream, SymbolDecodeStream])(
  "the constructor checks the code and its end",
  (Stream) => {
    expect(() => new Stream(code, { end: "snow" })).toThrow(
      /end must be a symbol that has a code, not "snow"/,
    );
    expect(() => new Stream(code, undefined as never)).toThrow(/end must be/);
    expect(() => new Stream(code.toJSON() as never, { end: "" })).toThrow(/fromJSON/);
  },
);
