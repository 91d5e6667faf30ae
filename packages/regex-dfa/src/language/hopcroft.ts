// Hopcroft's algorithm: split blocks of states until all members of a block go to the same blocks.
// Invariant: a split gives the new number to the smaller part, and only new blocks are queued, so each
// state is in a queued block at most log n times.

import { redirect, type Table } from "./table.ts";

/** Merges the states that no sequence of columns tells apart. */
export function mergeStates(table: Table): Table {
  const width = table.columns.length;
  const { sources, firstSource } = invert(table);
  const blocks = new Blocks(table.accepting.length);
  for (const [state, accepts] of table.accepting.entries()) if (accepts) blocks.mark(state);
  blocks.split();

  for (let block = 1; block < blocks.count; block++) {
    const members = blocks.membersOf(block);
    for (let column = 0; column < width; column++) {
      for (const state of members) {
        const cell = state * width + column;
        for (let i = firstSource[cell]!; i < firstSource[cell + 1]!; i++) blocks.mark(sources[i]!);
      }
      blocks.split();
    }
  }
  return redirect(table, blocks.representatives());
}

/** The states that go to `state` by `column` are in `sources`, from `firstSource[state * width + column]` on. */
function invert({ columns, targets }: Table): { sources: Int32Array; firstSource: Int32Array } {
  const width = columns.length;
  const cellOf = (i: number): number => targets[i]! * width + (i % width);
  const firstSource = new Int32Array(targets.length + 1);
  for (let i = 0; i < targets.length; i++) firstSource[cellOf(i)]!++;
  for (let cell = 1; cell < firstSource.length; cell++) firstSource[cell]! += firstSource[cell - 1]!;
  const sources = new Int32Array(targets.length);
  for (let i = 0; i < targets.length; i++) sources[--firstSource[cellOf(i)]!] = Math.floor(i / width);
  return { sources, firstSource };
}

/** A partition of the states. Each block is a stretch of `#states`, with its marked members at the front. */
class Blocks {
  readonly #states: Int32Array;
  readonly #placeOf: Int32Array;
  readonly #blockOf: Int32Array;
  readonly #blocks: { start: number; marked: number; end: number }[];
  readonly #touched: number[] = [];

  constructor(size: number) {
    this.#states = new Int32Array(size).map((_, state) => state);
    this.#placeOf = this.#states.slice();
    this.#blockOf = new Int32Array(size);
    this.#blocks = [{ start: 0, marked: 0, end: size }];
  }

  get count(): number {
    return this.#blocks.length;
  }

  membersOf(block: number): Int32Array {
    const { start, end } = this.#blocks[block]!;
    return this.#states.slice(start, end);
  }

  /** For each state, the first of its block. */
  representatives(): Int32Array {
    return this.#blockOf.map((block) => this.#states[this.#blocks[block]!.start]!);
  }

  /** Marks a state that is not marked yet. */
  mark(state: number): void {
    const block = this.#blocks[this.#blockOf[state]!]!;
    if (block.marked === 0) this.#touched.push(this.#blockOf[state]!);
    const place = block.start + block.marked++;
    const displaced = this.#states[place]!;
    this.#states[this.#placeOf[state]!] = displaced;
    this.#placeOf[displaced] = this.#placeOf[state]!;
    this.#states[place] = state;
    this.#placeOf[state] = place;
  }

  /** Parts the marked states of each block from the others, and clears the marks. */
  split(): void {
    for (let index = this.#touched.pop(); index !== undefined; index = this.#touched.pop()) {
      const block = this.#blocks[index]!;
      const { start, marked, end } = block;
      const middle = start + marked;
      block.marked = 0;
      if (middle === end) continue;
      const frontIsSmaller = marked <= end - middle;
      const part = frontIsSmaller ? { start, marked: 0, end: middle } : { start: middle, marked: 0, end };
      if (frontIsSmaller) block.start = middle;
      else block.end = middle;
      for (let place = part.start; place < part.end; place++)
        this.#blockOf[this.#states[place]!] = this.count;
      this.#blocks.push(part);
    }
  }
}
