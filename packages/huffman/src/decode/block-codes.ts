import { END_OF_BLOCK, FIRST_RUN, HEADER_ORDER, RUNS } from "../deflate/format.ts";
import type { BitReader, Reading } from "./bit-reader.ts";
import { PrefixCode } from "./prefix-code.ts";

/** The sizes of the two alphabets. The fixed codes have two more symbols each, which must not occur. */
export const LITERAL_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;

/** The two codes of a block: one for literals, the block's end and match lengths, and one for distances. */
export class BlockCodes {
  readonly literals: PrefixCode = new PrefixCode(LITERAL_SYMBOLS + 2, 9);
  readonly distances: PrefixCode = new PrefixCode(DISTANCE_SYMBOLS + 2, 7);
}

let fixed: BlockCodes | undefined;

export function fixedCodes(): BlockCodes {
  if (!fixed) {
    fixed = new BlockCodes();
    const lengths = new Uint8Array(320).fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
    fixed.literals.assign(lengths, 0, 288);
    fixed.distances.assign(lengths, 288, 320);
  }
  return fixed;
}

/** The codes that the header of the latest dynamic block declares. */
export class DynamicCodes extends BlockCodes {
  readonly #headerCode = new PrefixCode(HEADER_ORDER.length, 7);
  readonly #lengths = new Uint8Array(LITERAL_SYMBOLS + DISTANCE_SYMBOLS);

  *read(input: BitReader): Reading {
    const lengths = this.#lengths;
    while (!input.has(14)) yield "input";
    const literals = 257 + input.read(5);
    const distances = 1 + input.read(5);
    const listed = 4 + input.read(4);
    if (literals > LITERAL_SYMBOLS || distances > DISTANCE_SYMBOLS) {
      throw input.corrupt("a block declares too many codes");
    }

    lengths.fill(0);
    for (let i = 0; i < listed; i++) {
      while (!input.has(3)) yield "input";
      lengths[HEADER_ORDER[i]!] = input.read(3);
    }
    if (this.#headerCode.assign(lengths, 0, HEADER_ORDER.length) !== "complete") {
      throw input.corrupt("a block's header has an invalid code");
    }

    const total = literals + distances;
    for (let known = this.#readLengths(input, 0, total); known < total; ) {
      yield "input";
      known = this.#readLengths(input, known, total);
    }
    if (lengths[END_OF_BLOCK] === 0) throw input.corrupt("a block has no code for its end");
    if (this.literals.assign(lengths, 0, literals) === "invalid") {
      throw input.corrupt("a block has an invalid code for literals");
    }
    if (this.distances.assign(lengths, literals, total) === "invalid") {
      throw input.corrupt("a block has an invalid code for distances");
    }
  }

  /** Reads lengths from number `from` on, as far as the input goes. Returns how many are known then. */
  #readLengths(input: BitReader, from: number, total: number): number {
    const lengths = this.#lengths;
    let known = from;
    while (known < total) {
      const entry = this.#headerCode.find(input.peek());
      const symbol = entry >> 4;
      const run = symbol < FIRST_RUN ? undefined : RUNS[symbol - FIRST_RUN]!;
      if (!input.has((entry & 15) + (run ? run.extraBits : 0))) break;
      input.position += entry & 15;
      if (!run) {
        lengths[known++] = symbol;
        continue;
      }
      const stop = known + run.least + input.read(run.extraBits);
      if (stop > total || (symbol === FIRST_RUN && known === 0)) {
        throw input.corrupt("a block's header has an invalid run of code lengths");
      }
      for (const length = symbol === FIRST_RUN ? lengths[known - 1]! : 0; known < stop; )
        lengths[known++] = length;
    }
    return known;
  }
}
