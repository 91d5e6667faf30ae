import { CODES, COUNTS, SCRATCH } from "../src/deflate/layout";

/** Counts each byte value into COUNTS. Four tables keep a run of one value from waiting on its own count. */
export function countBytes(at: usize, to: usize): void {
  memory.fill(SCRATCH, 0, 4096);
  for (; at + 4 <= to; at += 4) {
    const a = <u32>load<u8>(at) << 2, b = <u32>load<u8>(at, 1) << 2;
    const c = <u32>load<u8>(at, 2) << 2, d = <u32>load<u8>(at, 3) << 2;
    store<u32>(a, load<u32>(a, SCRATCH) + 1, SCRATCH);
    store<u32>(b, load<u32>(b, SCRATCH + 1024) + 1, SCRATCH + 1024);
    store<u32>(c, load<u32>(c, SCRATCH + 2048) + 1, SCRATCH + 2048);
    store<u32>(d, load<u32>(d, SCRATCH + 3072) + 1, SCRATCH + 3072);
  }
  for (; at < to; at++) {
    const slot = SCRATCH + (<u32>load<u8>(at) << 2);
    store<u32>(slot, load<u32>(slot) + 1);
  }
  for (let slot: usize = 0; slot < 1024; slot += 16) {
    const first = i32x4.add(v128.load(slot, SCRATCH), v128.load(slot, SCRATCH + 1024));
    const second = i32x4.add(v128.load(slot, SCRATCH + 2048), v128.load(slot, SCRATCH + 3072));
    v128.store(slot, i32x4.add(first, second), COUNTS);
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
