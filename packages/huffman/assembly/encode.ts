import { CODES, COUNTS, SCRATCH } from "../src/deflate/layout";

/** The distance between two tables of counts. It is no power of two, so that equal slots do not alias. */
const TALLY: u32 = 1040;

@inline function tally(byte: u32, table: u32): void {
  const slot = (byte << 2) + (SCRATCH + table * TALLY);
  store<u32>(slot, load<u32>(slot) + 1);
}

/** Counts each byte value into COUNTS. Eight tables keep a run of one value from waiting on its own count. */
export function countBytes(at: usize, to: usize): void {
  memory.fill(SCRATCH, 0, 8 * TALLY);
  for (; at + 8 <= to; at += 8) {
    tally(load<u8>(at), 0); tally(load<u8>(at, 1), 1); tally(load<u8>(at, 2), 2); tally(load<u8>(at, 3), 3);
    tally(load<u8>(at, 4), 4); tally(load<u8>(at, 5), 5); tally(load<u8>(at, 6), 6); tally(load<u8>(at, 7), 7);
  }
  for (; at < to; at++) tally(load<u8>(at), 0);
  for (let slot: u32 = 0; slot < 1024; slot += 16) {
    let sum = i32x4.splat(0);
    for (let table: u32 = 0; table < 8; table++) sum = i32x4.add(sum, v128.load(slot + table * TALLY, SCRATCH));
    v128.store(slot, sum, COUNTS);
  }
}

// An entry has a code in its top bits and the length in its low 4. So `bits >> entry | entry` appends a code
// at the top of `bits`, and the low byte of a sum of entries is their total length.

/** The bits of 64 that are left beside the 4 of a length and the 7 of an unfinished byte. */
const ROOM: u32 = 53;

@inline function entryOf(byte: u32): u64 {
  return load<u64>(byte << 3, SCRATCH);
}

/** Writes each byte's code from CODES at the bit address `position`, and returns the address after them. */
export function writeLiterals(at: usize, to: usize, position: u32): u32 {
  for (let byte: usize = 0; byte < 256; byte++) {
    const code = <u64>load<u32>(byte << 2, CODES);
    store<u64>(byte << 3, ((code >> 4) << (64 - (code & 15))) | (code & 15), SCRATCH);
  }
  let bits = (<u64>load<u8>(position >> 3) << 56) << (8 - (position & 7));
  while (at < to) {
    for (; at + 4 <= to; at += 4) {
      const a = entryOf(load<u8>(at)), b = entryOf(load<u8>(at, 1));
      const c = entryOf(load<u8>(at, 2)), d = entryOf(load<u8>(at, 3));
      const length = <u32>(a + b + c + d) & 255;
      if (length > ROOM) break;
      bits = (bits >> length) | (((((a >> b) | b) >> c) | c) >> d) | d;
      store<u64>(position >> 3, bits >> (0 - <u64>((position & 7) + length)));
      position += length;
    }
    if (at == to) break;
    const entry = entryOf(load<u8>(at++));
    const length = <u32>entry & 15;
    bits = (bits >> length) | entry;
    store<u64>(position >> 3, bits >> (0 - <u64>((position & 7) + length)));
    position += length;
  }
  return position;
}
