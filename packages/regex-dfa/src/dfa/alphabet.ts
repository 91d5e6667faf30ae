// Characters that no set tells apart form one class, and a table needs only a column for each class.

import { type CharSet, rank } from "../syntax/char-set.ts";

export class Alphabet {
  /** The number of classes. */
  readonly size: number;
  /** The characters fall into runs: run `i` starts at `starts[i]` and has the class `classes[i]`. */
  readonly starts: Int32Array;
  readonly classes: Int32Array;
  /** The class of each ASCII character. */
  readonly ascii: Int32Array = new Int32Array(128);
  /** A member of each class. */
  readonly samples: number[] = [];

  /** `end` is one more than the greatest character. */
  constructor(sets: readonly CharSet[], end: number) {
    const bounds = new Set([0]);
    for (const set of sets) for (const bound of set) bounds.add(bound);
    bounds.delete(end);
    this.starts = Int32Array.from(bounds).sort();

    // Each set moves its runs out of their old classes into fresh ones.
    const labels = new Int32Array(this.starts.length);
    let fresh = 1;
    for (const set of sets) {
      const moved = new Map<number, number>();
      for (let i = 0; i < set.length; i += 2) {
        for (let run = rank(this.starts, set[i]!) - 1; this.starts[run]! < set[i + 1]!; run++) {
          if (!moved.has(labels[run]!)) moved.set(labels[run]!, fresh++);
          labels[run] = moved.get(labels[run]!)!;
        }
      }
    }

    const numbers = new Map<number, number>();
    this.classes = labels.map((label, run) => {
      if (!numbers.has(label)) numbers.set(label, this.samples.push(this.starts[run]!) - 1);
      return numbers.get(label)!;
    });
    this.size = numbers.size;
    for (let run = 0; this.starts[run]! < 128; run++) this.ascii.fill(this.classes[run]!, this.starts[run]);
  }

  classOf(char: number): number {
    return char < 128 ? this.ascii[char]! : this.classes[rank(this.starts, char) - 1]!;
  }
}
