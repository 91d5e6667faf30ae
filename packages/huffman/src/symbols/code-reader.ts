// Finds the codes in bytes that are fed one by one. A short code takes one look in a table; any other is
// found by walking down the tree, a bit at a time.
// Invariant: when `next` gives UNFINISHED, the pending bits are the start of some code.

import { type CanonicalCode, TABLE_BITS } from "../codes/canonical-code.ts";
import type { CodeSymbol } from "../codes/code-symbol.ts";

/** Results of `next` other than the index of a symbol. */
export const UNFINISHED = -1;
export const NO_CODE = -2;

export class CodeReader {
  readonly #table: Uint16Array;
  readonly #leaves: readonly number[];
  readonly #branches: readonly number[];
  /** The low `#count` bits are not yet read. */
  #bits = 0;
  #count = 0;
  /** How deep the walk is, at which branch of that depth, and how many leaves lie no deeper. */
  #depth = 0;
  #branch = 0;
  #leavesAbove = 0;

  constructor({ table, leaves, branches }: CanonicalCode<CodeSymbol>) {
    this.#table = table;
    this.#leaves = leaves;
    this.#branches = branches;
  }

  /** How many bits have been fed since the end of the last code. */
  get pending(): number {
    return this.#depth + this.#count;
  }

  /** Call `next` until it gives UNFINISHED before feeding another byte. */
  feed(byte: number): void {
    this.#bits = (this.#bits << 8) | byte;
    this.#count += 8;
  }

  /** The index in `symbols` of the next code. */
  next(): number {
    if (this.#depth > 0) return this.#walk();
    // Zeros stand in for bits that have not come; a code that needs any of them is unfinished.
    const entry = this.#table[((this.#bits << TABLE_BITS) >> this.#count) & ((1 << TABLE_BITS) - 1)]!;
    if (entry === 0) return this.#walk();
    if ((entry & 15) > this.#count) return UNFINISHED;
    this.#count -= entry & 15;
    return entry >> 4;
  }

  #walk(): number {
    while (this.#count > 0) {
      const rank = 2 * this.#branch + ((this.#bits >> --this.#count) & 1);
      const leaves = this.#leaves[++this.#depth]!;
      if (rank < leaves) {
        const index = this.#leavesAbove + rank;
        this.#depth = this.#branch = this.#leavesAbove = 0;
        return index;
      }
      this.#branch = rank - leaves;
      this.#leavesAbove += leaves;
      if (this.#branch >= this.#branches[this.#depth]!) return NO_CODE;
    }
    return UNFINISHED;
  }
}
