// Answers "how many code units, or lines, lie before this byte?" without decoding.
// Each 32 bytes have three words: the units before the block (modulo 2^32), a bit for each byte that
// starts a unit, and a bit for each byte that ends a line (a CR, or an LF that follows no CR).

import { INPUT, loadText, OUTPUT } from "../text/text-kernel.ts";
import { isContinuation } from "../text/utf8.ts";

export const BLOCK = 32;
export const WORDS = 3;
export const UNIT_BITS = 1;
export const BREAK_BITS = 2;

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The code units in the bytes before `at`. */
export function unitsBefore(index: Int32Array, at: number): number {
  const word = (at >> 5) * WORDS;
  return (index[word]! - index[0]! + countBits(index[word + UNIT_BITS]! & ~(-1 << at))) | 0;
}

/** Extends the index over the whole characters in `bytes` between `from` and `to`. */
export function extendIndex(index: Int32Array, bytes: Uint8Array, from: number, to: number): void {
  // The kernel starts past the first byte, whose predecessor it does not have.
  const aligned = (from + BLOCK) & -BLOCK;
  const blocks = (to - aligned) >> 5;
  const kernel = blocks > 2 ? loadText(bytes.subarray(from, to)) : undefined;
  if (!kernel) {
    indexBytes(index, bytes, from, to);
    return;
  }
  indexBytes(index, bytes, from, aligned);
  const word = (aligned >> 5) * WORDS;
  const units = kernel.exports.indexBlocks(INPUT + aligned - from, blocks, index[word]!, OUTPUT);
  index.set(kernel.words.subarray(OUTPUT / 4, OUTPUT / 4 + blocks * WORDS), word);
  openBlock(index, word + blocks * WORDS, units);
  indexBytes(index, bytes, aligned + blocks * BLOCK, to);
}

function indexBytes(index: Int32Array, bytes: Uint8Array, from: number, to: number): void {
  for (let at = from; at < to; at++) {
    const byte = bytes[at]!;
    const word = (at >> 5) * WORDS;
    if (!isContinuation(byte) || (at > 1 && bytes[at - 2]! >= 0xf0)) index[word + UNIT_BITS]! |= 1 << at;
    if (byte === 13 || (byte === 10 && (at === 0 || bytes[at - 1] !== 13)))
      index[word + BREAK_BITS]! |= 1 << at;
    if (at % BLOCK === BLOCK - 1)
      openBlock(index, word + WORDS, index[word]! + countBits(index[word + UNIT_BITS]!));
  }
}

function openBlock(index: Int32Array, word: number, units: number): void {
  index[word] = units;
  index[word + UNIT_BITS] = 0;
  index[word + BREAK_BITS] = 0;
}
