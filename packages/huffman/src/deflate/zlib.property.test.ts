import { constants } from "node:zlib";
import { checkProperty, cutEvery, cutRandomly, runSync } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DecodeMachine } from "../decode/decode-machine.ts";
import { EncodeMachine } from "../encode/encode-machine.ts";
import type { HuffmanFormat } from "./format.ts";
import {
  damage,
  damages,
  FORMATS,
  hexOf,
  join,
  mixture,
  recipes,
  ZLIB,
  zlibOptions,
} from "./samples.fixture.ts";

const formats = fc.constantFrom(...FORMATS);

test("node:zlib reads what we write, under any chunking", () =>
  checkProperty(
    fc.property(recipes(60_000), formats, fc.nat(), (recipe, format, seed) => {
      const bytes = mixture(recipe);
      const encode = (chunks: Uint8Array[], flush?: "chunk"): Uint8Array =>
        join(runSync(new EncodeMachine({ format, flush }), chunks).items);
      const encoded = encode([bytes]);
      expect(hexOf(encode(cutRandomly(bytes, seed)))).toBe(hexOf(encoded));
      for (const file of [encoded, encode(cutRandomly(bytes, seed), "chunk")]) {
        expect(hexOf(ZLIB[format].inflate(file))).toBe(hexOf(bytes));
      }
    }),
    80,
  ));

/** What zlib makes of a file. It passes over junk after the data, which we count as damage. */
function zlibVerdict(format: HuffmanFormat, file: Uint8Array): { code?: string; hex?: string } {
  try {
    const result: unknown = ZLIB[format].inflate(file, { info: true });
    const { buffer, engine } = result as { buffer: Buffer; engine: { bytesWritten: number } };
    return { code: engine.bytesWritten < file.length ? "CORRUPT" : undefined, hex: hexOf(buffer) };
  } catch (error) {
    const { code } = error as { code: string };
    if (code !== "Z_BUF_ERROR") return { code: code === "Z_NEED_DICT" ? "UNSUPPORTED" : "CORRUPT" };
    const start = ZLIB[format].inflate(file, { finishFlush: constants.Z_SYNC_FLUSH });
    return { code: "TRUNCATED", hex: hexOf(start) };
  }
}

/** Faults that we name as soon as they are certain, where zlib first reads on, and so may meet the end. */
const NAMED_SOONER =
  /no \w+ header|other bytes follow|compression method|header has an invalid code|dictionary/;

test("flipped and cut files get zlib's verdict, and the same bytes and error under any chunking", () =>
  checkProperty(
    fc.property(
      recipes(6000),
      formats,
      zlibOptions,
      damages,
      fc.nat(),
      (recipe, format, options, harm, seed) => {
        const file = damage(ZLIB[format].deflate(mixture(recipe), options), harm);
        const decode = (chunks: Uint8Array[]) => {
          const { items, error } = runSync(new DecodeMachine({ format }), chunks);
          return { hex: hexOf(...items), code: error?.code, message: error?.message };
        };
        const ours = decode([file]);
        expect(decode(cutRandomly(file, seed))).toEqual(ours);
        expect(decode(cutEvery(file, 1 + (seed % 100)))).toEqual(ours);

        const theirs = zlibVerdict(format, file);
        if (theirs.hex !== undefined) expect(ours.hex).toBe(theirs.hex);
        if (theirs.code !== "TRUNCATED" || !NAMED_SOONER.test(ours.message ?? ""))
          expect(ours.code).toBe(theirs.code);
      },
    ),
    1000,
  ));
