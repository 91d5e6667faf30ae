import { FIRST_RUN, HEADER_ORDER, RUNS } from "../deflate/format.ts";
import type { BitWriter } from "./bit-writer.ts";
import { type BlockCode, blockCode } from "./block-code.ts";

const LONGEST_HEADER_CODE = 7;
/** No distance is ever written, but some decoders insist on a complete code for them. */
const DISTANCE_LENGTHS = [1, 1];
const counts = /* @__PURE__ */ new Int32Array(19);

/** The header of a dynamic block that has literals only. */
export class BlockHeader {
  /** Its size in bits. */
  readonly cost: number;
  /** Header symbols, each with the value of its extra bits shifted left by 5. */
  readonly #items: number[];
  readonly #codes: number[];
  /** How many of the header code's lengths are written. */
  readonly #listed: number;

  constructor(literals: BlockCode) {
    this.#items = spell(literals.codes.concat(DISTANCE_LENGTHS));
    counts.fill(0);
    for (const item of this.#items) counts[item & 31]!++;
    const { codes, cost } = blockCode(counts, LONGEST_HEADER_CODE);
    this.#codes = codes;
    this.#listed = HEADER_ORDER.findLastIndex((symbol) => codes[symbol] !== 0) + 1;
    const extraBits = RUNS.reduce((sum, run, i) => sum + run.extraBits * counts[FIRST_RUN + i]!, 0);
    this.cost = 5 + 5 + 4 + 3 * this.#listed + cost + extraBits;
  }

  write(writer: BitWriter): void {
    const codes = this.#codes;
    writer.write(0, 5); // No codes for match lengths.
    writer.write(DISTANCE_LENGTHS.length - 1, 5);
    writer.write(this.#listed - 4, 4);
    for (let i = 0; i < this.#listed; i++) writer.write(codes[HEADER_ORDER[i]!]! & 15, 3);
    for (const item of this.#items) {
      const symbol = item & 31;
      writer.write(codes[symbol]! >> 4, codes[symbol]! & 15);
      if (symbol >= FIRST_RUN) writer.write(item >> 5, RUNS[symbol - FIRST_RUN]!.extraBits);
    }
  }
}

/** Spells out the lengths of `codes`, with runs where they fit. */
function spell(codes: readonly number[]): number[] {
  const items: number[] = [];
  for (let at = 0, previous = 0; at < codes.length; ) {
    const length = codes[at]! & 15;
    const longest = Math.min(codes.length - at, length === 0 ? 138 : length === previous ? 6 : 1);
    let run = 1;
    while (run < longest && (codes[at + run]! & 15) === length) run++;
    if (run < 3) {
      items.push(length);
      at++;
    } else {
      const kind = length > 0 ? 0 : run < 11 ? 1 : 2;
      items.push((FIRST_RUN + kind) | ((run - RUNS[kind]!.least) << 5));
      at += run;
    }
    previous = length;
  }
  return items;
}
