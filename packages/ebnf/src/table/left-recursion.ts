// Finds rules that can call themselves before they take a token, by a depth-first search with its own stack.

import type { ParseTable } from "./parse-table.ts";

/** Cycles of rule indexes, each rule able to start with the next. No rule is in two; there is one if any exists. */
export function findLeftRecursion(table: ParseTable): number[][] {
  const cycles: number[][] = [];
  const unvisited = table.steps.entries.map((entry) => firstCalls(table, entry).reverse());
  const seen = new Set<number>();
  for (const root of unvisited.keys()) {
    const path: number[] = [];
    const places = new Map<number, number>();
    const visit = (rule: number): void => {
      if (seen.has(rule)) return;
      seen.add(rule);
      places.set(rule, path.push(rule) - 1);
    };
    for (visit(root); path.length > 0; ) {
      const callee = unvisited[path.at(-1)!]!.pop();
      if (callee === undefined) {
        places.delete(path.pop()!);
      } else if (places.has(callee)) {
        const cycle = path.splice(places.get(callee)!);
        for (const rule of cycle) places.delete(rule);
        cycles.push(cycle);
      } else {
        visit(callee);
      }
    }
  }
  return cycles;
}

/** The rules that can be called from `entry` before any token. */
function firstCalls(table: ParseTable, entry: number): number[] {
  return [...table.openingSteps(entry)].flatMap((step) => (step.op === "call" ? step.rule : []));
}
