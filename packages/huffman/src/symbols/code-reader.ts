import type { CanonicalCode } from "../codes/canonical-code.ts";
import type { CodeSymbol } from "../codes/code-symbol.ts";

/** Results of `step` other than the index of a symbol. */
export const UNFINISHED = -1;
export const NO_CODE = -2;

/** Walks down a code's tree, a bit at a time. */
export class CodeReader {
  /** How many bits of the current code have been read. */
  depth = 0;
  readonly #leaves: readonly number[];
  readonly #branches: readonly number[];
  /** Which branch of its depth the walk is at, and how many leaves lie no deeper than that. */
  #branch = 0;
  #leavesAbove = 0;

  constructor({ leaves, branches }: CanonicalCode<CodeSymbol>) {
    this.#leaves = leaves;
    this.#branches = branches;
  }

  /** Returns the index in `symbols` of the code that this bit finishes. */
  step(bit: number): number {
    const rank = 2 * this.#branch + bit;
    const leaves = this.#leaves[++this.depth]!;
    if (rank < leaves) {
      const index = this.#leavesAbove + rank;
      this.depth = this.#branch = this.#leavesAbove = 0;
      return index;
    }
    this.#branch = rank - leaves;
    this.#leavesAbove += leaves;
    return this.#branch < this.#branches[this.depth]! ? UNFINISHED : NO_CODE;
  }
}
