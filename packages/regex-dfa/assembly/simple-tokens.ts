// A lexer's usual case, with nothing else in the loop: an ASCII token that is not empty, and whose
// attempt dies at the very character that ends it. It takes half the time of a general attempt.

import { smallColumn } from "./characters";
import { DEAD, MATCHED, RULE_COLUMN, RULE_STOPS, START_ROWS, TABLE } from "./layout";
import { skipLoop } from "./skips";

/** The length of this many tokens decides how the next as many are read. */
const SAMPLE: usize = 64;
const SHORT_TOKEN: usize = 4;

/** Writes such tokens from `start` on, as `search` does, and returns the address after the last. */
export function takeSimpleTokens(program: usize, start: usize, out: usize, outEnd: usize): usize {
  let areShort = false;
  while (true) {
    const sampleEnd = min(outEnd, out + 12 * SAMPLE);
    out = areShort ? takeShortTokens(program, start, out, sampleEnd) : takeLongTokens(program, start, out, sampleEnd);
    if (out < sampleEnd || out == outEnd) return out;
    const end = load<usize>(out - 8);
    areShort = end - start < SHORT_TOKEN * SAMPLE;
    start = end;
  }
  return unreachable();
}

@inline function takeLongTokens(program: usize, start: usize, out: usize, outEnd: usize): usize {
  const table = load<usize>(program, TABLE);
  const rules = table + load<usize>(program, RULE_COLUMN);
  const stops = load<usize>(program, RULE_STOPS);
  const startRow = load<u32>(load<usize>(program, START_ROWS));
  let row = startRow;
  let at = start;
  for (let lead = <u32>load<u8>(at); lead < 0x80; lead = load<u8>(at)) {
    const cell = load<i32>(table + smallColumn(program, lead) + row);
    row = cell & ~3;
    if (!(cell & DEAD)) {
      at++;
      const leaves = v128.load(rules + row, 4);
      if (v128.any_true(v128.not(leaves))) at = skipLoop(leaves, at);
      continue;
    }
    if (cell < 0) break;
    if (!(cell & MATCHED)) break;
    if (at == start) break;
    const rule = load<u32>(rules + row);
    if (load<u32>(stops + (rule << 2))) break;
    store<usize>(out, start);
    store<usize>(out, at, 4);
    store<u32>(out, rule, 8);
    out += 12;
    if (out == outEnd) break;
    start = at;
    row = startRow;
  }
  return out;
}

/**
 * The same without a branch at each token's end, which is mispredicted too often when tokens are short.
 * Every character writes the token that it would end, and `out` moves on only if it does.
 */
@inline function takeShortTokens(program: usize, start: usize, out: usize, outEnd: usize): usize {
  const table = load<usize>(program, TABLE);
  const rules = table + load<usize>(program, RULE_COLUMN);
  const stops = load<usize>(program, RULE_STOPS);
  const startRow = load<u32>(load<usize>(program, START_ROWS));
  let row = startRow;
  for (let at = start; out < outEnd; at++) {
    const lead = <u32>load<u8>(at);
    if (lead >= 0x80) break;
    const column = table + smallColumn(program, lead);
    const cell = load<i32>(column + row);
    if (cell < 0) break;
    if ((cell & 3) == DEAD) break;
    // All ones if the cell is DEAD.
    const ends = (cell << 30) >> 31;
    const next = cell ^ ((cell ^ load<i32>(column + startRow)) & ends);
    const rule = load<i32>(rules + (cell & ~3));
    if ((next | (ends & -load<i32>(stops + (rule << 2)))) & DEAD) break;
    store<usize>(out, start);
    store<usize>(out, at, 4);
    store<i32>(out, rule, 8);
    out += 12 & ends;
    start += (at - start) & ends;
    row = next & ~3;
  }
  return out;
}
