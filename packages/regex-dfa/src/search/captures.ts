// Finds the captures of a settled match by walking it once more, with slots for each thread.
// The DFA's edges say how threads descend from one another, and on most edges nothing changes.

import type { LazyDfa, Oracle } from "../dfa/lazy-dfa.ts";
import type { Origin, SlotChange } from "../nfa/stepper.ts";
import type { Reader } from "./reader.ts";

/** Two addresses for each capture; -1 where it took no part. Never changed once made. */
export type Slots = readonly number[];

export function findCaptures(
  dfa: LazyDfa,
  reader: Reader,
  oracle: Oracle,
  from: number,
  to: number,
  count: number,
): Slots {
  let row = dfa.startRows[reader.columnBefore(from)]!;
  let threads: Slots[] = [new Array<number>(2 * count).fill(-1)];
  for (let at = from; ; at = reader.after(at)) {
    const { cell, origins, matchOrigin } = dfa.edge(row, reader.columnAt(at), oracle, at);
    if (at === to) return inherit(threads, matchOrigin!, at);
    if (origins) {
      const heirs: Slots[] = [];
      for (const origin of origins) heirs.push(inherit(threads, origin, at));
      threads = heirs;
    }
    row = cell >> 2;
  }
}

function inherit(threads: readonly Slots[], origin: Origin, address: number): Slots {
  if (!origin.change) return threads[origin.source]!;
  const changes: SlotChange[] = [];
  for (let link = origin; link.change; link = link.earlier!) changes.push(link.change);
  const slots = threads[origin.source]!.slice();
  for (let change = changes.pop(); change; change = changes.pop()) {
    if (change.op === "save") slots[change.slot] = address;
    else slots.fill(-1, change.from, change.to);
  }
  return slots;
}
