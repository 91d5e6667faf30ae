// Tokens to trees, by the parse table and a stack of open rules.
// Invariants: a token changes nothing unless it is accepted, so an error sees the stack as it was; and
// outside the emitted rules nothing is kept but the calls that still have something to return to.

import type { ErrorDetails, Output, Position } from "@chunkproof/core";
import { positionIn, quote } from "@chunkproof/core/internal";
import type { Token } from "@chunkproof/scanner-stream";
import { overLimit } from "../limits.ts";
import { positionOf } from "../notation/words.ts";
import { NONE, type ParseTable } from "../table/parse-table.ts";
import { BEGIN, RETURN } from "../table/steps.ts";
import { END } from "../tokens/vocabulary.ts";
import { ParseError } from "./parse-error.ts";

/** A finished rule. Brackets and repetitions add no level: their items are children of the rule. */
export interface Tree {
  readonly rule: string;
  readonly children: readonly (Tree | Token)[];
}

export class Parser {
  readonly #table: ParseTable;
  readonly #names: readonly string[];
  readonly #emits: readonly boolean[];
  readonly #maxDepth: number;
  #step = BEGIN;
  #latest: Token | undefined;
  /** The call step of each open rule. */
  readonly #calls: number[] = [];
  /** The finished children of all the trees being built, and where each tree's children start. */
  readonly #children: (Tree | Token)[] = [];
  readonly #starts: number[] = [];

  constructor(table: ParseTable, emit: ReadonlySet<string>, maxDepth: number) {
    this.#table = table;
    this.#names = table.steps.rules.map(({ name }) => name);
    this.#emits = this.#names.map((name) => emit.has(name));
    this.#maxDepth = maxDepth;
  }

  take(token: Token, out: Output<Tree>): void {
    const { vocabulary, nexts, settled, exits } = this.#table;
    const kind = vocabulary.numbers.get(token.type)!;
    if (!this.#accepts(kind))
      throw this.refuse("UNEXPECTED_INPUT", `unexpected ${quote(token.text)}`, positionOf(token));
    let step = nexts[this.#reach(kind, token, out)]!;
    if (this.#starts.length > 0) this.#children.push(token);
    // What no further token could extend is finished now.
    while (settled[step] === 1)
      step = exits[step] === RETURN ? this.#close(out) : this.#open(exits[step]!, token);
    this.#step = step;
    this.#latest = token;
  }

  end(out: Output<Tree>): void {
    const position = this.#latest ? positionAfter(this.#latest) : { offset: 0, line: 1, column: 1 };
    if (!this.#accepts(END)) throw this.refuse("TRUNCATED", "the input ends too soon", position);
    this.#reach(END, position, out);
  }

  /** An error that lists the tokens which could come next. */
  refuse(code: "UNEXPECTED_INPUT" | "TRUNCATED", fault: string, details: ErrorDetails): ParseError {
    const table = this.#table;
    const steps = new Set([this.#step]);
    for (let step = this.#step, depth = this.#calls.length; table.canBeEmpty(step); steps.add(step)) {
      step = table.nexts[this.#calls[--depth]!]!;
    }
    const open = [...steps];
    const expected = table.tokensWhere((token) => open.some((step) => table.canStartWith(step, token)));
    const { vocabulary } = table;
    const types = expected.map((token) => vocabulary.kinds[token]!.type);
    return new ParseError(code, `${fault}; expected ${vocabulary.describe(expected)}`, details, types);
  }

  /** Looks no further down the stack than `#reach` will close it, so the cost stays linear. */
  #accepts(kind: number): boolean {
    const table = this.#table;
    let depth = this.#calls.length;
    for (let step = this.#step; !table.canStartWith(step, kind); step = table.nexts[this.#calls[--depth]!]!) {
      if (!table.canBeEmpty(step)) return false;
    }
    return true;
  }

  /** Opens and closes rules up to the step that takes this kind of token. */
  #reach(kind: number, position: Position, out: Output<Tree>): number {
    const { moves, width, exits, callees } = this.#table;
    for (let step = this.#step; ; ) {
      step = moves[step * width + kind]! || exits[step]!;
      if (step === RETURN) step = this.#close(out);
      else if (callees[step] === NONE) return step;
      else step = this.#open(step, position);
    }
  }

  #open(call: number, position: Position): number {
    const { callees, nexts, steps } = this.#table;
    const rule = callees[call]!;
    if (this.#starts.length > 0 || this.#emits[rule]) this.#starts.push(this.#children.length);
    // A call that builds nothing and ends its rule is a jump: a right-recursive list takes no room.
    else if (nexts[call] === RETURN) return steps.entries[rule]!;
    if (this.#calls.push(call) > this.#maxDepth) throw this.#tooDeep(position);
    return steps.entries[rule]!;
  }

  #close(out: Output<Tree>): number {
    const call = this.#calls.pop()!;
    const starts = this.#starts;
    if (starts.length > 0) {
      const start = starts.pop()!;
      const all = this.#children;
      const children = start === all.length - 1 ? [all.pop()!] : all.splice(start);
      const tree = { rule: this.#names[this.#table.callees[call]!]!, children };
      if (starts.length > 0) all.push(tree);
      else out.push(tree);
    }
    return this.#table.nexts[call]!;
  }

  #tooDeep(position: Position): Error {
    return overLimit(
      `more than ${this.#maxDepth} rules are open at once; nest less, or raise maxDepth`,
      positionOf(position),
    );
  }
}

function positionAfter(token: Token): Position {
  const { offset, line, column } = positionIn(token.text, token.text.length);
  return {
    offset: token.offset + offset,
    line: token.line + line - 1,
    column: line === 1 ? token.column + column - 1 : column,
  };
}
