// A lexer's usual case, with nothing else in the loop: an ASCII token that is not empty, and whose
// attempt dies at the very character that ends it. It takes half the time of a general attempt.

import { smallColumn } from "./characters";
import { DEAD, MATCHED, RULE_COLUMN, RULE_STOPS, START_ROWS, TABLE } from "./layout";
import { skipLoop } from "./skips";

/** Writes such tokens from `start` on, as `search` does, and returns the address after the last. */
export function takeSimpleTokens(program: usize, start: usize, out: usize, outEnd: usize): usize {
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
