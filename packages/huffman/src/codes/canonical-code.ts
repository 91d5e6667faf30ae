// A canonical code: codes count upwards from all zeros, in the order of length and then of symbol.
// So at each depth of the tree come first the leaves, then the branches, then the places that are unused.
// Codes may have any length, so they are never held as one number.

import { ChunkproofError } from "@chunkproof/core";
import { type CodeSymbol, compareSymbols } from "./code-symbol.ts";

/** A code is written in pieces of this many bits at most. */
const PIECE_BITS = 24;
/** Codes of up to this many bits are in the table for decoding. */
export const TABLE_BITS = 10;

export interface Codeword {
  /** Such as `"010"`. */
  readonly bits: string;
  /** The same bits in pieces, each shifted left by 5, plus its length. */
  readonly pieces: readonly number[];
}

export class CanonicalCode<S extends CodeSymbol> {
  /** In the order of their codes. */
  readonly symbols: readonly S[];
  /** For each depth, how many leaves it has, and how many branches. */
  readonly leaves: readonly number[];
  readonly branches: readonly number[];
  readonly codewords: ReadonlyMap<S, Codeword>;
  #table: Uint16Array | undefined;

  /** Takes lengths of at least 1. */
  constructor(lengths: Iterable<readonly [S, number]>) {
    const rows = [...lengths].sort((a, b) => a[1] - b[1] || compareSymbols(a[0], b[0]));
    const depth = rows.at(-1)?.[1] ?? 0;
    const leaves = new Array<number>(depth + 2).fill(0);
    const branches = new Array<number>(depth + 2).fill(0);
    for (const [, length] of rows) leaves[length]!++;
    for (let at = depth; at >= 0; at--) branches[at] = Math.ceil((leaves[at + 1]! + branches[at + 1]!) / 2);
    if (branches[0]! > 1) {
      throw new ChunkproofError(
        "CORRUPT",
        "no prefix code has these lengths; lengthen some, or drop a symbol",
      );
    }

    const codewords = new Map<S, Codeword>();
    let code = 0n;
    let previous = 0;
    for (const [symbol, length] of rows) {
      code <<= BigInt(length - previous);
      codewords.set(symbol, toCodeword((code++).toString(2).padStart(length, "0")));
      previous = length;
    }
    this.symbols = rows.map(([symbol]) => symbol);
    this.leaves = leaves;
    this.branches = branches;
    this.codewords = codewords;
  }

  /** For any `TABLE_BITS` bits, the index of the code they start with, shifted left by 4, plus its length; or 0. */
  get table(): Uint16Array {
    if (this.#table) return this.#table;
    const table = new Uint16Array(1 << TABLE_BITS);
    for (let length = 1, index = 0, at = 0; length <= TABLE_BITS; length++) {
      const span = 1 << (TABLE_BITS - length);
      for (let left = this.leaves[length] ?? 0; left > 0; left--, at += span)
        table.fill((index++ << 4) | length, at, at + span);
    }
    this.#table = table;
    return table;
  }
}

function toCodeword(bits: string): Codeword {
  const pieces: number[] = [];
  for (let at = 0; at < bits.length; at += PIECE_BITS) {
    const piece = bits.slice(at, at + PIECE_BITS);
    pieces.push((Number.parseInt(piece, 2) << 5) | piece.length);
  }
  return { bits, pieces };
}
