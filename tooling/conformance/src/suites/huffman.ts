// The corpus through the byte streams and back, beside node:zlib and gunzip; and RFC 7541's code.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import * as zlib from "node:zlib";
import type { Machine } from "@chunkproof/core";
import {
  HuffmanCode,
  HuffmanDecodeStream,
  HuffmanEncodeStream,
  type HuffmanFormat,
  hpack,
} from "@chunkproof/huffman";
import { cutEvery, cutRandomly, runSync } from "@chunkproof/test-kit";
import type { Suite } from "../suite.ts";

const FORMATS = [
  { format: "gzip", deflate: zlib.gzipSync, inflate: zlib.gunzipSync },
  { format: "deflate", deflate: zlib.deflateSync, inflate: zlib.inflateSync },
  { format: "deflate-raw", deflate: zlib.deflateRawSync, inflate: zlib.inflateRawSync },
] as const;
const STRATEGIES = ["Z_DEFAULT_STRATEGY", "Z_FILTERED", "Z_HUFFMAN_ONLY", "Z_RLE", "Z_FIXED"] as const;

export async function run(suite: Suite): Promise<void> {
  for (const file of readdirSync(suite.path("corpus"))) {
    const bytes = suite.bytes(`corpus/${file}`);
    await checkEncoding(suite, file, bytes);
    await checkDecoding(suite, file, bytes);
  }
  await checkHpack(suite);
}

function output(machine: Machine<Uint8Array, Uint8Array>, chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const { items, error } = runSync(machine, chunks);
  if (error) throw error;
  return new Uint8Array(Buffer.concat(items));
}

const encode = (format: HuffmanFormat, chunks: Uint8Array[]): Uint8Array<ArrayBuffer> =>
  output(new HuffmanEncodeStream({ format }).machine, chunks);
const decode = (format: HuffmanFormat, chunks: Uint8Array[]): Uint8Array =>
  output(new HuffmanDecodeStream({ format }).machine, chunks);

function assertSameBytes(actual: Uint8Array, expected: Uint8Array): void {
  assert.ok(
    Buffer.compare(actual, expected) === 0,
    `the bytes differ (${actual.length} for ${expected.length})`,
  );
}

async function checkEncoding(suite: Suite, file: string, bytes: Uint8Array): Promise<void> {
  for (const { format, deflate, inflate } of FORMATS) {
    const name = `${file} as ${format}`;
    const encoded = encode(format, [bytes]);
    await suite.check(`${name}: the same bytes under any chunking`, () => {
      for (const chunks of [cutEvery(bytes, 61), cutEvery(bytes, 65_536), cutRandomly(bytes, 1)]) {
        assertSameBytes(encode(format, chunks), encoded);
      }
    });
    await suite.check(`${name}: we read it`, () => {
      for (const chunks of [[encoded], cutEvery(encoded, 61)]) assertSameBytes(decode(format, chunks), bytes);
    });
    await suite.check(`${name}: node:zlib reads it`, () => assertSameBytes(inflate(encoded), bytes));
    await suite.check(`${name}: DecompressionStream reads it`, async () => {
      const decoded = new Blob([encoded]).stream().pipeThrough(new DecompressionStream(format));
      assertSameBytes(new Uint8Array(await new Response(decoded).arrayBuffer()), bytes);
    });
    await suite.check(`${name}: within 1% of zlib's Huffman-only size`, () => {
      const theirs = deflate(bytes, { strategy: zlib.constants.Z_HUFFMAN_ONLY }).length;
      assert.ok(encoded.length <= 1.01 * theirs, `${encoded.length} bytes for ${theirs}`);
    });
  }

  const gunzip = spawnSync("gunzip", { input: encode("gzip", [bytes]), maxBuffer: 2 * bytes.length });
  if ((gunzip.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    suite.remark("files not given to gunzip, which is not installed");
    return;
  }
  await suite.check(`${file}: gunzip reads it`, () => {
    assert.equal(gunzip.status, 0, String(gunzip.stderr));
    assertSameBytes(gunzip.stdout, bytes);
  });
}

/** Every level with every strategy. The formats take turns, since they differ only in their wrapping. */
async function checkDecoding(suite: Suite, file: string, bytes: Uint8Array): Promise<void> {
  for (const [turn, strategy] of STRATEGIES.entries()) {
    for (let level = 0; level <= 9; level++) {
      const { format, deflate } = FORMATS[(turn + level) % FORMATS.length]!;
      await suite.check(`${file}: we read zlib's ${format} at level ${level} with ${strategy}`, () => {
        const encoded = new Uint8Array(deflate(bytes, { level, strategy: zlib.constants[strategy] }));
        assertSameBytes(decode(format, cutRandomly(encoded, level)), bytes);
      });
    }
  }
}

async function checkHpack(suite: Suite): Promise<void> {
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
  for (const row of suite.rows<{ text: string; hex: string }>("hpack/vectors.jsonl")) {
    await suite.check(`HPACK ${JSON.stringify(row.text)}`, () => {
      assert.equal(hex(hpack.encode(Buffer.from(row.text))), row.hex);
      assert.equal(Buffer.from(hpack.decode(Buffer.from(row.hex, "hex"))).toString(), row.text);
    });
  }

  const table: { symbol: number; code: number; length: number }[] = JSON.parse(
    suite.text("hpack/code-table.json"),
  );
  const canonical = HuffmanCode.fromLengths(table.map(({ symbol, length }) => [symbol, length] as const));
  for (const { symbol, code, length } of table) {
    await suite.check(`HPACK's code for ${symbol}`, () => {
      const bits = code.toString(2).padStart(length, "0");
      const padded = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) =>
        Number.parseInt(byte.padEnd(8, "1"), 2),
      );
      assert.equal(canonical.bitsOf(symbol), bits);
      if (symbol === 256) return assert.throws(() => hpack.decode(padded), { code: "CORRUPT" });
      assert.deepEqual(hpack.encode(Uint8Array.of(symbol)), padded);
      assert.deepEqual(hpack.decode(padded), Uint8Array.of(symbol));
    });
  }
}
