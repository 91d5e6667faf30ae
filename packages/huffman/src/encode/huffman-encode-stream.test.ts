import { constants, gunzipSync, inflateRawSync } from "node:zlib";
import { checkFlow, checkMachine, checkStream, cutEvery, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { FORMATS, hexOf, join, KIND_NAMES, sample, utf8, ZLIB } from "../deflate/samples.fixture.ts";
import { BLOCK_SIZE, type HuffmanEncodeOptions } from "./encode-machine.ts";
import { HuffmanEncodeStream } from "./huffman-encode-stream.ts";

function encode(chunks: (string | Uint8Array)[], options?: HuffmanEncodeOptions): Uint8Array {
  const { items, error } = runSync(new HuffmanEncodeStream(options).machine, chunks);
  expect(error).toBeUndefined();
  return join(items);
}

const texts = ["", "qqqqq", "é😀€😀", "lone \ud83d and \ude00 and \ud83d", "ab".repeat(20)];

test.each(FORMATS.flatMap((format) => texts.map((text) => ({ format, text }))))(
  "$format of $text is the same at every cut, and others read it",
  async ({ format, text }) => {
    const { items } = await checkStream(() => new HuffmanEncodeStream({ format }), text, { running: true });
    expect(hexOf(ZLIB[format].inflate(items[0]!))).toBe(hexOf(utf8(text)));
    const decoded = ReadableStream.from(items).pipeThrough(new DecompressionStream(format));
    expect(await new Response(decoded).text()).toBe(text.toWellFormed());
  },
);

test.each([
  { format: "gzip", text: "", hex: "1f8b08000000000000ff 010000ffff 00000000 00000000" },
  { format: "deflate", text: "q", hex: "7801 010100feff71 00720072" },
  { format: "deflate-raw", text: "ab".repeat(20), hex: "05c181000000008020d6f387b89224499224499264" },
] as const)("the bytes for $format stay as they are", ({ format, text, hex }) => {
  expect(hexOf(encode([text], { format }))).toBe(hex.replaceAll(" ", ""));
});

test.each(KIND_NAMES)("%s data is cut into blocks by position", (kind) => {
  const bytes = sample(kind, BLOCK_SIZE + 700);
  const { items } = checkMachine(() => new HuffmanEncodeStream(), bytes, { running: true });
  expect(hexOf(gunzipSync(items[0]!))).toBe(hexOf(bytes));
});

test.each([BLOCK_SIZE - 1, BLOCK_SIZE, 2 * BLOCK_SIZE, 400_000])(
  "%i bytes in one chunk or several",
  (length) => {
    const bytes = sample("skewed", length);
    const encoded = encode([bytes]);
    expect(hexOf(encode(cutEvery(bytes, 7001)))).toBe(hexOf(encoded));
    expect(hexOf(gunzipSync(encoded))).toBe(hexOf(bytes));
  },
);

test("Fibonacci counts, which call for codes of 19 bits, get codes that DEFLATE allows", () => {
  const counts = [1, 2];
  while (counts.length < 19) counts.push(counts.at(-1)! + counts.at(-2)!);
  const bytes = join(counts.map((count, byte) => new Uint8Array(count).fill(byte)));
  const encoded = encode([bytes]);
  expect(bytes.length).toBeLessThan(BLOCK_SIZE);
  expect(encoded.length).toBeLessThan(bytes.length / 2);
  expect(hexOf(gunzipSync(encoded))).toBe(hexOf(bytes));
});

test("a huge string is taken in slices that may part its pairs", () => {
  for (const text of ["😀".repeat(150_000), `a${"😀".repeat(150_000)}`]) {
    expect(hexOf(encode([text]))).toBe(hexOf(encode([utf8(text)])));
  }
});

test("text and bytes mix, and bytes are taken as they are", () => {
  const chunks = ["\ud83d", new Uint8Array(0), "\ude00\ud83d", Uint8Array.of(0xff, 0xfe), "\ufeff"];
  expect(hexOf(gunzipSync(encode(chunks)))).toBe("f09f9880" + "efbfbd" + "fffe" + "efbbbf");
});

test("a block is stored unless a dynamic one is smaller, which declares two distance codes", () => {
  const types = new Set<number>();
  for (let length = 0; length < 120; length++) {
    const encoded = encode([sample("even", length)], { format: "deflate-raw" });
    const type = (encoded[0]! >> 1) & 3;
    types.add(type);
    if (type === 0) expect(encoded.length).toBe(length + 5);
    else expect([encoded.length <= length + 5, (encoded[1]! & 31) + 1]).toEqual([true, 2]);
  }
  expect([...types]).toEqual([0, 2]);
  expect(encode([sample("noise", 2 * BLOCK_SIZE + 1)], { format: "deflate-raw" })).toHaveLength(
    2 * BLOCK_SIZE + 16,
  );
});

test("a block leaves with its last byte", () => {
  const bytes = sample("noise", BLOCK_SIZE);
  const stream = new HuffmanEncodeStream({ format: "deflate-raw" });
  const steps = itemsPerChunk(stream, [bytes.subarray(0, -1), bytes.subarray(-1)]);
  expect(steps.map((items) => join(items).length)).toEqual([0, BLOCK_SIZE + 5]);
});

test('with flush: "chunk", each chunk can be decoded at once', () => {
  const chunks = [1, 0, 50, 333, BLOCK_SIZE, BLOCK_SIZE + 1, 200_000].map((length) =>
    sample("halving", length),
  );
  const options = { format: "deflate-raw", flush: "chunk" } as const;
  const steps = itemsPerChunk(new HuffmanEncodeStream(options), chunks);
  for (let count = 1; count <= chunks.length; count++) {
    const decoded = inflateRawSync(join(steps.slice(0, count).flat()), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    expect(hexOf(decoded)).toBe(hexOf(...chunks.slice(0, count)));
  }
  expect(steps[1]).toEqual([]);
  expect(hexOf(inflateRawSync(encode(chunks, options)))).toBe(hexOf(...chunks));
  expect(gunzipSync(encode(["a\ud83d", "\ude00"], { flush: "chunk" })).toString()).toBe("a😀");
});

test("a huge chunk is encoded piece by piece", () => {
  const items: Uint8Array[] = [];
  expect(new HuffmanEncodeStream().machine.push(sample("noise", 1 << 20), items)).toBe("paused");
  expect(join(items).length).toBeLessThan(1 << 18);
});

test("backpressure, cancellation and a failing source", () =>
  checkFlow(() => new HuffmanEncodeStream(), sample("skewed", BLOCK_SIZE + 100)));

test("bad options and chunks are refused", () => {
  expect(() => new HuffmanEncodeStream({ format: "zip" as never })).toThrow(/format must be one of "gzip"/);
  expect(() => new HuffmanEncodeStream({ flush: true as never })).toThrow(/flush must be one of/);
  expect(() => new HuffmanEncodeStream().machine.push(7 as never, [])).toThrow(TypeError);
});
