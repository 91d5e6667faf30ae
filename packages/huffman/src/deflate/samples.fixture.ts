// Data for the tests of the byte streams, and node:zlib as their oracle.

import * as zlib from "node:zlib";
import { seededRandom } from "@chunkproof/test-kit";
import fc from "fast-check";

export const FORMATS = ["gzip", "deflate", "deflate-raw"] as const;

export const ZLIB = {
  gzip: { deflate: zlib.gzipSync, inflate: zlib.gunzipSync },
  deflate: { deflate: zlib.deflateSync, inflate: zlib.inflateSync },
  "deflate-raw": { deflate: zlib.deflateRawSync, inflate: zlib.inflateRawSync },
};

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
export const fromHex = (hex: string): Uint8Array =>
  new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex"));
export const join = (chunks: readonly Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(chunks));
/** For comparing long byte arrays, which `toEqual` is slow at. */
export const hexOf = (...chunks: Uint8Array[]): string => Buffer.concat(chunks).toString("hex");

type Random = (bound: number) => number;

/** Each gives the byte at `at`. */
const KINDS = {
  noise: (random: Random) => random(256),
  constant: () => 113,
  /** Equal weights: codes of nearly one length. */
  even: (random: Random) => 48 + random(17),
  skewed: (random: Random) => random(1 + random(1 + random(256))),
  /** Each value half as common as the one before: codes reach the limit of 15 bits. */
  halving: (random: Random) => Math.clz32(random(2 ** 32)),
  /** Common values, and stretches of rare ones. */
  bursts: (random: Random, at: number) => (at % 4096 < 24 ? random(256) : Math.clz32(random(2 ** 32))),
  /** Repeats at near and far distances. */
  echoes: (random: Random, at: number, bytes: Uint8Array) =>
    (random(40) > 0 ? bytes[at - [1, 2, 3, 7, 15, 16, 17, 300, 32_000][(at >> 9) % 9]!] : undefined) ??
    random(256),
};

export type Kind = keyof typeof KINDS;
export const KIND_NAMES = Object.keys(KINDS) as Kind[];

export function sample(kind: Kind, length: number, seed = 0): Uint8Array {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at++) bytes[at] = KINDS[kind](random, at, bytes);
  return bytes;
}

/** A recipe for `mixture`, which prints briefly when a property fails. */
export const recipes = (longest: number): fc.Arbitrary<[Kind, number, number][]> =>
  fc.array(fc.tuple(fc.constantFrom(...KIND_NAMES), fc.oneof(fc.nat(200), fc.nat(longest)), fc.nat()), {
    maxLength: 3,
  });

export function mixture(recipe: readonly [Kind, number, number][]): Uint8Array {
  return join(recipe.map((part) => sample(...part)));
}

export const zlibOptions: fc.Arbitrary<zlib.ZlibOptions> = fc.record({
  level: fc.nat(9),
  strategy: fc.nat(4),
  memLevel: fc.integer({ min: 1, max: 9 }),
});

/** Flips bits and cuts off the end. Places count from the start or, if negative, from the end. */
export const damages = fc.record({
  flips: fc.array(fc.oneof(fc.integer({ min: -80, max: 800 }), fc.nat()), { maxLength: 3 }),
  cut: fc.option(fc.oneof(fc.integer({ min: -12, max: 12 }), fc.nat()), { freq: 2 }),
});

export function damage(
  file: Uint8Array,
  { flips, cut }: { flips: number[]; cut: number | null },
): Uint8Array {
  const bytes = new Uint8Array(file);
  const bits = 8 * bytes.length;
  for (const flip of flips) bytes[(((flip % bits) + bits) % bits) >> 3]! ^= 1 << (flip & 7);
  return cut === null ? bytes : bytes.slice(0, cut % bytes.length);
}

/** Packs DEFLATE by hand. `[value, bits]` is a number; a string is a code, first bit first. */
export function pack(...fields: (readonly [number, number] | string)[]): Uint8Array {
  const bits = fields
    .map((field) =>
      typeof field === "string"
        ? field
        : [...field[0].toString(2).padStart(field[1], "0")].reverse().join(""),
    )
    .join("");
  return Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => Number.parseInt([...byte].reverse().join(""), 2));
}

/** The start of a last, dynamic block. Its header code spells each length in four bits, without runs. */
export function dynamicHeader(
  literals: Record<number, number>,
  distances: number[],
): ([number, number] | string)[] {
  const count = Math.max(256, ...Object.keys(literals).map(Number)) + 1;
  const lengths = [...Array.from({ length: count }, (_, symbol) => literals[symbol] ?? 0), ...distances];
  return [
    [1, 1],
    [2, 2],
    [count - 257, 5],
    [distances.length - 1, 5],
    [15, 4],
    ...Array.from({ length: 19 }, (_, i): [number, number] => [i < 3 ? 0 : 4, 3]),
    ...lengths.map((length) => length.toString(2).padStart(4, "0")),
  ];
}
