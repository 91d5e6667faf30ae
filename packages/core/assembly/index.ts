// SIMD passes over UTF-8. Each has a plain twin in src/text/utf8.ts or src/window/block-index.ts.
// All arguments are addresses or counts; the three bytes before any input are zero.

export { toUtf16 } from "./to-utf16";

@inline function atLeast(bytes: v128, bound: u8): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(<i8>bound));
}

@inline function equal(bytes: v128, value: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>value));
}

/** 0x80 to 0xBF are the lowest signed bytes. */
@inline function continues(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
}

/** Marks each of the 16 bytes at `at` that cannot follow the three before it. */
@inline function faults(at: usize): v128 {
  const here = v128.load(at);
  const before = v128.load(at - 1);
  const owed = v128.or(
    atLeast(before, 0xc0),
    v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(v128.load(at - 3), 0xf0)),
  );
  const neverValid = v128.or(equal(v128.and(here, i8x16.splat(<i8>0xfe)), 0xc0), atLeast(here, 0xf5));
  // After these four leads only part of the continuation bytes may follow.
  const ofThree = v128.bitselect(equal(before, 0xed), equal(before, 0xe0), atLeast(here, 0xa0));
  const ofFour = v128.bitselect(equal(before, 0xf4), equal(before, 0xf0), atLeast(here, 0x90));
  return v128.or(v128.or(v128.xor(owed, continues(here)), neverValid), v128.or(ofThree, ofFour));
}

/** Returns an address before which no byte is at fault. A sequence may be open there. */
export function skipValid(at: usize, to: usize): usize {
  for (; at + 32 <= to; at += 32) {
    const all = v128.or(v128.load(at - 3), v128.or(v128.load(at), v128.load(at, 16)));
    if (i8x16.bitmask(all) == 0) continue;
    if (v128.any_true(v128.or(faults(at), faults(at + 16)))) break;
  }
  return at;
}

/** The address of the first byte that is not ASCII, or `to`. */
export function skipAscii(at: usize, to: usize): usize {
  for (; at < to; at += 32) {
    const high = i8x16.bitmask(v128.load(at)) | (i8x16.bitmask(v128.load(at, 16)) << 16);
    if (high) return min(at + ctz(high), to);
  }
  return to;
}

/** The start of a run of at least `length` ASCII bytes, or `to`. */
export function findAsciiRun(at: usize, to: usize, length: usize): usize {
  for (let run = at; at + 16 <= to; at += 16) {
    run = select(at + 16, run, i8x16.bitmask(v128.load(at)));
    if (at + 16 - run >= length) return run;
  }
  return to;
}

@inline function unitBits(at: usize): i32 {
  return i8x16.bitmask(v128.andnot(continues(v128.load(at)), atLeast(v128.load(at - 2), 0xf0))) ^ 0xffff;
}

@inline function breakBits(at: usize, cr: v128, lf: v128): i32 {
  const here = v128.load(at);
  return i8x16.bitmask(v128.or(i8x16.eq(here, cr), v128.andnot(i8x16.eq(here, lf), i8x16.eq(v128.load(at - 1), cr))));
}

/** Writes the four index words of each 32-byte block. */
export function indexBlocks(at: usize, blocks: i32, units: i32, breaks: i32, out: usize): void {
  const cr = i8x16.splat(13);
  const lf = i8x16.splat(10);
  for (; blocks > 0; blocks--) {
    const isAscii = i8x16.bitmask(v128.or(v128.load(at), v128.load(at, 16))) == 0;
    const starts = isAscii ? -1 : unitBits(at) | (unitBits(at + 16) << 16);
    const ends = breakBits(at, cr, lf) | (breakBits(at + 16, cr, lf) << 16);
    store<i32>(out, units);
    store<i32>(out, starts, 4);
    store<i32>(out, breaks, 8);
    store<i32>(out, ends, 12);
    units += popcnt(starts);
    breaks += popcnt(ends);
    at += 32;
    out += 16;
  }
}
