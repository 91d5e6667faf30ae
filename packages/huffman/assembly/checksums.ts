import { SCRATCH } from "../src/deflate/layout";

// WebAssembly has no carry-less multiplication, but x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the
// CRC-32 polynomial (Sam Russell, "Chorba"), and so is its 16th power, whose terms lie whole bytes apart.
// Dividing by that takes four XORs a vector, and leaves a short remainder with the same CRC.
const SCALE: usize = 2;
const SPAN: usize = 300 * SCALE;
/** The quotient starts after the remainder's room, and a span of zeros. */
const QUOTIENT: usize = SCRATCH + 2048;

/** What the quotient's earlier bytes add to the vector at `behind + SPAN`. */
@inline function feedback(behind: usize): v128 {
  return v128.xor(
    v128.xor(v128.load(behind), v128.load(behind, 89 * SCALE)),
    v128.xor(v128.load(behind, 117 * SCALE), v128.load(behind, 155 * SCALE)),
  );
}

/**
 * Folds 1,024 bytes or more, with the register `crc`, into a few at SCRATCH that give the same result from a
 * register of zero. Returns their number.
 */
export function foldCrc32(crc: i32, at: usize, to: usize): usize {
  let behind = QUOTIENT - SPAN;
  memory.fill(behind, 0, SPAN);
  v128.store(behind, i32x4(crc, 0, 0, 0));
  for (; at + SPAN + 16 <= to; at += 16, behind += 16) {
    v128.store(behind, v128.xor(v128.load(at), feedback(behind)), SPAN);
  }
  memory.fill(behind + SPAN, 0, SPAN);
  for (let i: usize = 0; at + i < to; i += 16) {
    v128.store(i, v128.xor(v128.load(at + i), feedback(behind + i)), SCRATCH);
  }
  return to - at;
}

const ADLER_MODULUS: u32 = 65521;
/** So many bytes cannot take either sum past 2^32. */
const ADLER_STRETCH: usize = 5536;

@inline function total(lanes: v128): u32 {
  const low = i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1);
  return low + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
}

export function adler32(sum: u32, at: usize, to: usize): u32 {
  let low = sum & 0xffff;
  let high = sum >>> 16;
  while (at < to) {
    const stop = min(to, at + ADLER_STRETCH);
    let lows = i32x4(low, 0, 0, 0);
    let earlierLows = i32x4.splat(0);
    let weighted = i32x4.splat(0);
    for (; at + 16 <= stop; at += 16) {
      const first = v128.load8x8_u(at);
      const second = v128.load8x8_u(at, 8);
      earlierLows = i32x4.add(earlierLows, lows);
      lows = i32x4.add(lows, i32x4.dot_i16x8_s(i16x8.add(first, second), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(second, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    low = total(lows);
    high += 16 * total(earlierLows) + total(weighted);
    for (; at < stop; at++) {
      low += load<u8>(at);
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
