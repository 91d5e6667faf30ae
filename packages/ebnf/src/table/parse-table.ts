// What the parser does at each step, for each token. Forks are resolved here: a move or an exit is never one.
// Each fact spreads backwards along the graph and reaches a step once, so the work follows the table's size.

import { quote } from "@chunkproof/core/internal";
import { MAX_CELLS, MAX_EMPTY_TREES, overLimit } from "../limits.ts";
import type { Vocabulary } from "../tokens/vocabulary.ts";
import { RETURN, type Step, type Steps } from "./steps.ts";

/** In `exits`: the rest of the rule cannot be empty. In `callees`: the step calls no rule. */
export const NONE = -1;

export class ParseTable {
  readonly steps: Steps;
  readonly vocabulary: Vocabulary;
  /** The number of kinds of token. */
  readonly width: number;
  /** At `step * width + token`: the step to take if the rest of the rule can start with that token, or else 0. */
  readonly moves: Int32Array;
  /** For each step, the one to take if the rest of the rule is to be empty: a call, or `RETURN`. */
  readonly exits: Int32Array;
  /** For each step, 1 if the rest of the rule can only be empty, so that it need not wait for a token. */
  readonly settled: Uint8Array;
  readonly callees: Int32Array;
  readonly nexts: Int32Array;
  /** For each step, how many trees its exit builds. */
  readonly #emptyTrees: Float64Array;

  constructor(steps: Steps, vocabulary: Vocabulary) {
    this.steps = steps;
    this.vocabulary = vocabulary;
    this.width = vocabulary.kinds.length;
    const count = steps.all.length;
    if (count * this.width > MAX_CELLS) {
      const reason = `the parse table needs more than ${MAX_CELLS} cells; gather the grammar's literals into terminals`;
      throw overLimit(reason);
    }
    this.moves = new Int32Array(count * this.width);
    this.exits = new Int32Array(count).fill(NONE);
    this.callees = Int32Array.from(steps.all, (step) => (step.op === "call" ? step.rule : NONE));
    this.nexts = Int32Array.from(steps.all, (step) => ("next" in step ? step.next : RETURN));
    this.#emptyTrees = new Float64Array(count);
    this.#findExits();
    this.settled = Uint8Array.from(this.exits, (exit) => Number(exit !== NONE));
    this.#findMoves();
  }

  canStartWith(step: number, token: number): boolean {
    return this.moves[step * this.width + token] !== 0;
  }

  canBeEmpty(step: number): boolean {
    return this.exits[step] !== NONE;
  }

  /** The numbers of the tokens that pass `test`. */
  tokensWhere(test: (token: number) => boolean): number[] {
    const tokens: number[] = [];
    for (let token = 0; token < this.width; token++) if (test(token)) tokens.push(token);
    return tokens;
  }

  /** The steps of its own rule that can be reached from `first` before any token, nearest first. */
  *openingSteps(first: number): Generator<Step> {
    const reached = new Set([first]);
    for (const index of reached) {
      const step = this.steps.all[index]!;
      yield step;
      if (step.op === "fork") for (const branch of step.branches) reached.add(branch);
      if (step.op === "call" && this.canBeEmpty(this.steps.entries[step.rule]!)) reached.add(step.next);
    }
  }

  /** The steps that can come straight after this one, with no token between. */
  #leadsTo(index: number): readonly number[] {
    const step = this.steps.all[index]!;
    if (step.op !== "call") return step.op === "fork" ? step.branches : [];
    const entry = this.steps.entries[step.rule]!;
    return this.canBeEmpty(entry) ? [entry, step.next] : [entry];
  }

  /** Throws if a rule could build so many trees from nothing that a parse would seem to hang. */
  checkEmptyTrees(): void {
    const step = this.steps.all.find((_, index) => this.#emptyTrees[index]! > MAX_EMPTY_TREES);
    if (!step || !("owner" in step)) return;
    const { name, position } = this.steps.rules[step.owner]!;
    const reason = `${quote(name)} builds more than ${MAX_EMPTY_TREES} trees from no text; use fewer rules that can be empty`;
    throw overLimit(reason, position);
  }

  #findExits(): void {
    const { all, entries } = this.steps;
    const { exits } = this;
    const trees = this.#emptyTrees;
    const sources = this.#sources((index) => {
      const step = all[index]!;
      return step.op === "call" ? [entries[step.rule]!, step.next] : this.#leadsTo(index);
    });
    exits[RETURN] = RETURN;
    const found = [RETURN];
    for (const target of found) {
      for (const index of sources[target]!) {
        const step = all[index]!;
        if (this.canBeEmpty(index)) continue;
        if (step.op === "call") {
          const entry = entries[step.rule]!;
          if (!this.canBeEmpty(entry) || !this.canBeEmpty(step.next)) continue;
          exits[index] = index;
          trees[index] = 1 + trees[entry]! + trees[step.next]!;
        } else {
          exits[index] = exits[target]!;
          trees[index] = trees[target]!;
        }
        found.push(index);
      }
    }
  }

  #findMoves(): void {
    const { moves, width, callees } = this;
    const sources = this.#sources((index) => this.#leadsTo(index));
    for (const [first, step] of this.steps.all.entries()) {
      if (step.op !== "token") continue;
      const { token } = step;
      moves[first * width + token] = first;
      const found = [first];
      for (const target of found) {
        this.settled[target] = 0;
        for (const index of sources[target]!) {
          if (this.canStartWith(index, token)) continue;
          moves[index * width + token] = callees[index] === NONE ? moves[target * width + token]! : index;
          found.push(index);
        }
      }
    }
  }

  /** For each step, those that have it among their targets. */
  #sources(targetsOf: (index: number) => readonly number[]): number[][] {
    const sources = this.steps.all.map((): number[] => []);
    for (const index of sources.keys()) for (const target of targetsOf(index)) sources[target]!.push(index);
    return sources;
  }
}
