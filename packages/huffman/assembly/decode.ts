// The fast loop of the decoder.
// Invariant: `bits` holds the next input above the spare bits.
// The low 6 bits of `count` say how many of its bits, the spare ones included, come from before `next`.

import { DISTANCE_SHAPE, LITERAL_SHAPE, RESULT } from "../src/deflate/layout";
import { readInLanes } from "./decode-lanes";
import {
  DISTANCE_BITS, DISTANCE_TABLE, ONE_LITERAL, hasMatches, literalEntry, putLiterals, SPARE, walk,
} from "./decode-tables";

/** More than one turn of the loop can read, and write. */
const INPUT_MARGIN: u32 = 24;
const OUTPUT_MARGIN: u32 = 272;

/** The value of a length or distance whose code starts `bits`. */
@inline function valueOf(entry: u32, bits: u64): u32 {
  return (entry & 0xffff) + ((<u32>(bits >> (entry >> 24)) >> SPARE) & ((1 << (entry >> 16)) - 1));
}

/** May write up to 15 bytes too many. */
@inline function copyMatch(out: usize, stop: usize, distance: u32): void {
  // Each store gets `distance` bytes right, and so doubles the stretch that the next one can copy.
  for (const from = out - distance; distance < 16 && out < stop; out += distance, distance <<= 1) {
    v128.store(out, v128.load(from));
  }
  for (; out < stop; out += 16) v128.store(out, v128.load(out - distance));
}

/**
 * Decodes from the bit address `position` until the block's end, a fault, or the margin before `end` or `limit`.
 * Returns the bit address of the first symbol that it left, and puts the address after its output in RESULT.
 */
export function readSymbols(position: u32, end: u32, out: usize, limit: usize, floor: usize): u32 {
  if (!hasMatches) {
    position = readInLanes(position, end, <u32>out, <u32>limit);
    out = load<u32>(RESULT);
  }
  const lastNext = (end >> 3) - INPUT_MARGIN;
  const lastOut = limit - OUTPUT_MARGIN;
  let next = (position >> 3) + 7;
  let bits = (load<u64>(position >> 3) << SPARE) >> (position & 7);
  let count = 56 + SPARE - (position & 7);
  let entry = literalEntry(bits);

  while (next < lastNext && out < lastOut) {
    bits |= load<u64>(next) << count;
    next += (~count >> 3) & 7;
    count |= 56;

    // Four look-ups take 48 bits at most, which leaves enough for the next one to start before the refill.
    if (entry >= ONE_LITERAL) {
      out = putLiterals(out, entry); bits >>= entry >> 24; count -= entry >> 24; entry = literalEntry(bits);
      if (entry < ONE_LITERAL) continue;
      out = putLiterals(out, entry); bits >>= entry >> 24; count -= entry >> 24; entry = literalEntry(bits);
      if (entry < ONE_LITERAL) continue;
      out = putLiterals(out, entry); bits >>= entry >> 24; count -= entry >> 24; entry = literalEntry(bits);
      if (entry < ONE_LITERAL) continue;
      out = putLiterals(out, entry); bits >>= entry >> 24; count -= entry >> 24; entry = literalEntry(bits);
      continue;
    }
    if (entry == 0) {
      entry = walk(LITERAL_SHAPE, <u32>bits >> SPARE);
      if (entry == 0) break;
      if (entry >= ONE_LITERAL) {
        out = putLiterals(out, entry); bits >>= entry >> 24; count -= entry >> 24; entry = literalEntry(bits);
        continue;
      }
    }

    const length = valueOf(entry, bits);
    const lengthBits = (entry >> 24) + (entry >> 16);
    bits >>= lengthBits;
    entry = load<u32>(<u32>bits & (((1 << DISTANCE_BITS) - 1) << SPARE), DISTANCE_TABLE);
    if (entry == 0) entry = walk(DISTANCE_SHAPE, <u32>bits >> SPARE);
    const distance = valueOf(entry, bits);
    if (entry == 0 || distance > <u32>(out - floor)) break;
    const distanceBits = (entry >> 24) + (entry >> 16);
    bits >>= distanceBits;
    count -= lengthBits + distanceBits;
    entry = literalEntry(bits);
    copyMatch(out, out + length, distance);
    out += length;
  }
  store<u32>(RESULT, out);
  return (next << 3) - (count & 63) + SPARE;
}
