import { END_OF_BLOCK, FIRST_RUN, HEADER_ORDER, RUNS } from "../deflate/format.ts";
import { CODES, COUNTS, HEADER_CODES, HEADER_ITEMS } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";
import type { BitWriter } from "./bit-writer.ts";
import { buildCode } from "./block-code.ts";

const LONGEST_HEADER_CODE = 7;
const LITERAL_CODES = END_OF_BLOCK + 1;
/** No distance is ever written, but some decoders insist on a complete code for them: two codes of 1 bit. */
const DISTANCE_CODES = 2;

/** The header of a dynamic block for the code at CODES. It lies in the workspace, so write it in the same run. */
export class BlockHeader {
  /** Its size in bits. */
  readonly cost: number;
  /** How many items it has, and how many of the header code's lengths are written. */
  readonly #items: number;
  readonly #listed: number;

  constructor(workspace: Workspace) {
    const { words } = workspace;
    words.fill(1, CODES / 4 + LITERAL_CODES, CODES / 4 + LITERAL_CODES + DISTANCE_CODES);
    this.#items = spellLengths(words);
    let cost = buildCode(workspace, HEADER_ORDER.length, LONGEST_HEADER_CODE, HEADER_CODES);
    for (let kind = 0; kind < RUNS.length; kind++) {
      cost += RUNS[kind]!.extraBits * words[COUNTS / 4 + FIRST_RUN + kind]!;
    }
    let listed = HEADER_ORDER.length;
    while (words[HEADER_CODES / 4 + HEADER_ORDER[listed - 1]!] === 0) listed--;
    this.#listed = listed;
    this.cost = 5 + 5 + 4 + 3 * listed + cost;
  }

  write(writer: BitWriter): void {
    const { words } = writer.workspace;
    writer.write(LITERAL_CODES - 257, 5);
    writer.write(DISTANCE_CODES - 1, 5);
    writer.write(this.#listed - 4, 4);
    for (let i = 0; i < this.#listed; i++) writer.write(words[HEADER_CODES / 4 + HEADER_ORDER[i]!]! & 15, 3);
    for (let i = 0; i < this.#items; i++) {
      const item = words[HEADER_ITEMS / 4 + i]!;
      const symbol = item & 31;
      writer.writeCode(words[HEADER_CODES / 4 + symbol]!);
      if (symbol >= FIRST_RUN) writer.write(item >> 5, RUNS[symbol - FIRST_RUN]!.extraBits);
    }
  }
}

/** Spells out the lengths at CODES as HEADER_ITEMS, with runs where they fit, and counts their symbols. */
function spellLengths(words: Int32Array): number {
  const end = CODES / 4 + LITERAL_CODES + DISTANCE_CODES;
  words.fill(0, COUNTS / 4, COUNTS / 4 + HEADER_ORDER.length);
  let items = 0;
  for (let at = CODES / 4, previous = 0; at < end; ) {
    const length = words[at]! & 15;
    const longest = Math.min(end - at, length === 0 ? 138 : length === previous ? 6 : 1);
    let run = 1;
    while (run < longest && (words[at + run]! & 15) === length) run++;
    const kind = length > 0 ? 0 : run < 11 ? 1 : 2;
    const item = run < 3 ? length : (FIRST_RUN + kind) | ((run - RUNS[kind]!.least) << 5);
    words[HEADER_ITEMS / 4 + items++] = item;
    words[COUNTS / 4 + (item & 31)]!++;
    at += run < 3 ? 1 : run;
    previous = length;
  }
  return items;
}
