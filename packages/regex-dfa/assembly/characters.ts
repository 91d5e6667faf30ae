// Reads characters as src/search/reader.ts does. A column is given in bytes: four times its class.

import { RUN_COLUMNS, RUN_COUNT, RUN_STARTS, SMALL_COLUMNS, UNICODE } from "./layout";

@inline export function smallColumn(program: usize, char: u32): u32 {
  return load<u32>(program + (char << 2), SMALL_COLUMNS);
}

/** The bytes from the character that starts with `lead`, which is not ASCII, to the next. */
@inline export function widthOf(program: usize, lead: u32): usize {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 2 << load<u32>(program, UNICODE);
}

/** The column of the character at `at`, which starts with `lead` and is not ASCII. */
@inline export function wideColumn(program: usize, at: usize, lead: u32): u32 {
  const second = <u32>load<u8>(at, 1) & 0x3f;
  if (lead - 0xc0 < 0x20) return smallColumn(program, ((lead & 0x1f) << 6) | second);

  let char: u32 = 0xdc00 | ((lead & 0xf) << 6) | second;
  if (lead >= 0xe0) char = ((lead & 0xf) << 12) | (second << 6) | (<u32>load<u8>(at, 2) & 0x3f);
  if (lead >= 0xf0) char = load<u32>(program, UNICODE) ? (char << 6) | (<u32>load<u8>(at, 3) & 0x3f) : 0xd7c0 + (char >> 4);

  const starts = load<usize>(program, RUN_STARTS);
  let run: u32 = 0;
  for (let count = load<u32>(program, RUN_COUNT); count > 1; count -= count >> 1) {
    const middle = run + (count >> 1);
    run = select(middle, run, load<u32>(starts + (middle << 2)) <= char);
  }
  return load<u32>(load<usize>(program, RUN_COLUMNS) + (run << 2));
}

@inline export function startsCharacter(program: usize, at: usize): bool {
  return (load<u8>(at) & 0xc0) != 0x80 || (!load<u32>(program, UNICODE) && load<u8>(at - 2) >= 0xf0);
}

@inline export function columnBefore(program: usize, at: usize): u32 {
  const last = <u32>load<u8>(--at);
  if (last < 0x80) return smallColumn(program, last);
  while (!startsCharacter(program, at)) at--;
  return wideColumn(program, at, load<u8>(at));
}
