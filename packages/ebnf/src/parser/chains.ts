// A shortcut. Published grammars wrap most tokens in layers of rules with one child each, as in
// object → iri → PrefixedName → token. Such a chain can be built from the inside, without the stack.

import { NONE, type ParseTable } from "../table/parse-table.ts";
import { RETURN } from "../table/steps.ts";

/** Keeps the memory of all chains in proportion to the table's. */
const LONGEST = 16;
const NO_CHAIN: readonly string[] = [];

/** Finds each chain on first use. */
export class Chains {
  readonly #table: ParseTable;
  readonly #known: (readonly string[] | undefined)[];

  constructor(table: ParseTable) {
    this.#table = table;
    this.#known = new Array(table.steps.rules.length * table.width);
  }

  /** The names of the rules, innermost first, if this token is all that `rule` can hold. Otherwise none. */
  of(rule: number, token: number): readonly string[] {
    const index = rule * this.#table.width + token;
    this.#known[index] ??= this.#find(rule, token);
    return this.#known[index];
  }

  #find(outermost: number, token: number): readonly string[] {
    const { steps, moves, width, callees, nexts } = this.#table;
    const names: string[] = [];
    for (let rule = outermost; rule !== NONE; ) {
      const step = moves[steps.entries[rule]! * width + token]!;
      if (step === 0 || nexts[step] !== RETURN || names.length === LONGEST) return NO_CHAIN;
      names.unshift(steps.rules[rule]!.name);
      rule = callees[step]!;
    }
    return names;
  }
}
