// The largest sum along a path from the top of a triangle to its base, found while the rows go by.
// Invariant: `#best[i]` is the best path that ends at place `i` of the latest row, so no earlier row is needed.

import { ChunkproofError } from "@chunkproof/core";
import type { IntegerRow } from "@chunkproof/line-reader";

interface Path {
  readonly sum: bigint;
  /** The path without its last step, if paths are kept. */
  readonly above: Path | undefined;
}

export class Triangle {
  readonly #keepPaths: boolean;
  #best: Path[] = [];

  constructor(keepPaths: boolean) {
    this.#keepPaths = keepPaths;
  }

  get height(): number {
    return this.#best.length;
  }

  add(row: IntegerRow<bigint>): void {
    if (row.values.length !== this.height + 1) throw wrongWidth(row, this.height + 1);
    this.#best = row.values.map((value, i) => {
      const above = better(this.#best[i - 1], this.#best[i]);
      return { sum: (above?.sum ?? 0n) + value, above: this.#keepPaths ? above : undefined };
    });
  }

  /** The largest sum, and the numbers that make it up if paths are kept. The leftmost path wins a tie. */
  result(): { sum: bigint; path: bigint[] } {
    const best = this.#best.reduce(better, undefined);
    if (!best)
      throw new ChunkproofError("TRUNCATED", "no numbers found; a triangle starts with a row of one integer");
    const path: bigint[] = [];
    for (let step: Path | undefined = best; step && this.#keepPaths; step = step.above) {
      path.push(step.sum - (step.above?.sum ?? 0n));
    }
    return { sum: best.sum, path: path.reverse() };
  }
}

function better(left: Path | undefined, right: Path | undefined): Path | undefined {
  return !left || (right && right.sum > left.sum) ? right : left;
}

export function wrongWidth(
  { values, line }: IntegerRow<bigint>,
  expected: number,
  advice = "each row has one more than the row above",
): ChunkproofError {
  const numbers = expected === 1 ? "number" : "numbers";
  return new ChunkproofError(
    "UNEXPECTED_INPUT",
    `expected ${expected} ${numbers}, found ${values.length}; ${advice}`,
    { line },
  );
}
