// The states that cursors have met, with the moves between them. When it is full it starts afresh.
// A cursor's entry stays usable after that, as a state is a value; only its links are cut.

import { columnFinder } from "../language/columns.ts";
import type { Determinizer, State } from "../language/determinizer.ts";

/** Roughly in words of memory: 8 MB. */
const CAPACITY = 1_000_000;
const ENTRY_COST = 40;

export interface Entry {
  readonly state: State;
  /** By column, where known. */
  targets: (Entry | undefined)[];
}

export class StateCache {
  readonly #determinizer: Determinizer;
  readonly #findColumn: (char: number) => number;
  readonly #entries = new Map<string, Entry>();
  #used = 0;

  constructor(determinizer: Determinizer) {
    this.#determinizer = determinizer;
    this.#findColumn = columnFinder(determinizer.columns);
  }

  entryOf(state: State): Entry {
    let entry = this.#entries.get(state.key);
    if (!entry) {
      const cost = ENTRY_COST + this.#determinizer.columns.length + 2 * state.key.length;
      if (this.#used + cost > CAPACITY) this.#clear();
      this.#used += cost;
      entry = { state, targets: [] };
      this.#entries.set(state.key, entry);
    }
    return entry;
  }

  next(entry: Entry, char: number): Entry {
    const column = this.#findColumn(char);
    let target = entry.targets[column];
    if (!target) {
      this.#determinizer.beginTask();
      target = this.entryOf(this.#determinizer.next(entry.state, char));
      entry.targets[column] = target;
    }
    return target;
  }

  #clear(): void {
    for (const entry of this.#entries.values()) entry.targets = [];
    this.#entries.clear();
    this.#used = 0;
  }
}
