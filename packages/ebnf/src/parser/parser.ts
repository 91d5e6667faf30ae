// Tokens to trees, by the parse table and a stack of open rules.
// Invariants: a token changes nothing unless it is accepted, so an error sees the stack as it was; and
// outside the emitted rules nothing is kept but the calls that still have something to return to.

import type { ErrorDetails, Output, Position } from "@chunkproof/core";
import { countOption, itemConstructor, listOf, positionIn, quote } from "@chunkproof/core/internal";
import type { Token } from "@chunkproof/scanner-stream";
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_TREE_SIZE, overLimit } from "../limits.ts";
import { positionOf } from "../notation/words.ts";
import { NONE, type ParseTable } from "../table/parse-table.ts";
import { BEGIN, RETURN } from "../table/steps.ts";
import { END } from "../tokens/vocabulary.ts";
import type { Chains } from "./chains.ts";
import { ParseError } from "./parse-error.ts";
import type { ParseOptions } from "./parse-options.ts";

/** A finished rule. Brackets and repetitions add no level: their items are children of the rule. */
export interface Tree {
  readonly rule: string;
  readonly children: readonly (Tree | Token)[];
}

const NOT_BUILDING = -1;

export class Parser {
  readonly #table: ParseTable;
  readonly #names: readonly string[];
  readonly #emits: Uint8Array;
  readonly #maxDepth: number;
  readonly #maxTreeSize: number;
  readonly #chains: Chains;
  #step = BEGIN;
  #latest: Token | undefined;
  /** For each of the `#depth` open rules: the step that called it, and where its children start. */
  readonly #calls: number[] = [];
  readonly #starts: number[] = [];
  #depth = 0;
  /** The depth at which the rule that will be emitted was opened. */
  #root = NOT_BUILDING;
  /** The first `#count` are the finished children of all the open rules. */
  #children: (Tree | Token)[] = [];
  #count = 0;
  /** What the unfinished tree counts against `maxTreeSize`. */
  #size = 0;

  constructor(table: ParseTable, chains: Chains, emit: ReadonlySet<string>, options: ParseOptions) {
    this.#table = table;
    this.#names = table.steps.rules.map(({ name }) => name);
    this.#emits = Uint8Array.from(this.#names, (name) => Number(emit.has(name)));
    this.#maxDepth = countOption("maxDepth", options.maxDepth, DEFAULT_MAX_DEPTH, 1);
    this.#maxTreeSize = countOption("maxTreeSize", options.maxTreeSize, DEFAULT_MAX_TREE_SIZE, 1);
    this.#chains = chains;
  }

  take(token: Token, out: Output<Tree>): void {
    const kind = this.#table.vocabulary.numbers[token.type]!;
    if (!this.#accepts(kind)) throw this.#unexpected(token, kind);
    this.#latest = token;
    this.#advance(kind, token, out);
  }

  end(out: Output<Tree>): void {
    if (!this.#accepts(END)) throw this.refuse("TRUNCATED", "the input ends too soon", this.#end());
    this.#advance(END, undefined, out);
  }

  /** An error that lists the tokens which could come next. */
  refuse(code: "UNEXPECTED_INPUT" | "TRUNCATED", fault: string, details: ErrorDetails): ParseError {
    const table = this.#table;
    const steps = new Set([this.#step]);
    for (let step = this.#step, depth = this.#depth; table.canBeEmpty(step); steps.add(step)) {
      step = table.nexts[this.#calls[--depth]!]!;
    }
    const open = [...steps];
    const expected = table.tokensWhere((token) => open.some((step) => table.canStartWith(step, token)));
    const { vocabulary } = table;
    const types = expected.map((token) => vocabulary.kinds[token]!.type);
    return new ParseError(code, `${fault}; expected ${vocabulary.describe(expected)}`, details, types);
  }

  /** Looks no further down the stack than `#advance` will close it, so the cost stays linear. */
  #accepts(kind: number): boolean {
    const table = this.#table;
    let depth = this.#depth;
    for (let step = this.#step; !table.canStartWith(step, kind); step = table.nexts[this.#calls[--depth]!]!) {
      if (!table.canBeEmpty(step)) return false;
    }
    return true;
  }

  /**
   * Opens and closes rules until the token is taken, and then for as long as no further token could matter.
   * This is the hot loop, so it keeps the state in locals.
   */
  #advance(kind: number, token: Token | undefined, out: Output<Tree>): void {
    const { moves, width, exits, settled, callees, nexts } = this.#table;
    const { entries } = this.#table.steps;
    const calls = this.#calls;
    const starts = this.#starts;
    let step = this.#step;
    let depth = this.#depth;
    let root = this.#root;
    let children = this.#children;
    let count = this.#count;
    let size = this.#size;

    for (let taken = false; !taken || settled[step] === 1; ) {
      step = moves[step * width + kind]! || exits[step]!;
      const rule = callees[step]!;
      if (rule !== NONE) {
        const chain = root === NOT_BUILDING || taken ? undefined : this.#chains.of(rule, kind);
        if (chain !== undefined && chain.length > 0 && depth + chain.length <= this.#maxDepth) {
          size += chain.length + sizeOf(token!);
          if (size > this.#maxTreeSize) throw this.#tooLarge(root, token);
          children[count++] = wrap(token!, chain);
          step = nexts[step]!;
          taken = true;
          continue;
        }
        if (root === NOT_BUILDING && this.#emits[rule] === 1) root = depth;
        // A call that builds nothing and ends its rule is a jump: a right-recursive list takes no room.
        if (root !== NOT_BUILDING || nexts[step] !== RETURN) {
          if (depth === this.#maxDepth) throw this.#tooDeep(token);
          calls[depth] = step;
          starts[depth++] = count;
          if (root !== NOT_BUILDING && ++size > this.#maxTreeSize) throw this.#tooLarge(root, token);
        }
        step = entries[rule]!;
      } else if (step === RETURN) {
        const call = calls[--depth]!;
        step = nexts[call]!;
        if (root === NOT_BUILDING) continue;
        const start = starts[depth]!;
        const tree = new PlainTree(this.#names[callees[call]!]!, copy(children, start, count));
        count = start;
        if (depth > root) {
          children[count++] = tree;
        } else {
          out.push(tree);
          root = NOT_BUILDING;
          children = [];
          size = 0;
        }
      } else {
        if (root !== NOT_BUILDING) {
          size += sizeOf(token!);
          if (size > this.#maxTreeSize) throw this.#tooLarge(root, token);
          children[count++] = token!;
        }
        step = nexts[step]!;
        taken = true;
      }
    }

    this.#step = step;
    this.#depth = depth;
    this.#root = root;
    this.#children = children;
    this.#count = count;
    this.#size = size;
  }

  #unexpected(token: Token, kind: number): ParseError {
    const [text, { label }] = [quote(token.text), this.#table.vocabulary.kinds[kind]!];
    const fault = `unexpected ${text}${label === text ? "" : `, read as ${label}`}`;
    return this.refuse("UNEXPECTED_INPUT", fault, positionOf(token));
  }

  #tooDeep(token: Token | undefined): Error {
    const reason = `more than ${this.#maxDepth} rules are open at once; nest less, or raise maxDepth`;
    return overLimit(reason, token ? positionOf(token) : this.#end());
  }

  #tooLarge(root: number, token: Token | undefined): Error {
    const rule = this.#names[this.#table.callees[this.#calls[root]!]!]!;
    const fault = `the tree of ${quote(rule)} is larger than ${this.#maxTreeSize} rules and tokens`;
    const advice = "set emit to a smaller rule to stream its parts, or raise maxTreeSize";
    return overLimit(`${fault}; ${advice}`, token ? positionOf(token) : this.#end());
  }

  /** Just after the last token, which is where the missing text belongs. */
  #end(): Position {
    return this.#latest ? positionAfter(this.#latest) : { offset: 0, line: 1, column: 1 };
  }
}

const PlainTree = /* @__PURE__ */ itemConstructor<Tree, [string, Tree["children"]]>(
  function (rule, children) {
    this.rule = rule;
    this.children = children;
  },
);

function sizeOf(token: Token): number {
  return 1 + (token.text.length >> 6);
}

function wrap(token: Token, rules: readonly string[]): Tree | Token {
  let node: Tree | Token = token;
  for (let i = 0; i < rules.length; i++) node = new PlainTree(rules[i]!, listOf(node));
  return node;
}

/** Most rules have one or two children, for which `slice` is slow. */
function copy<T>(items: readonly T[], from: number, to: number): T[] {
  if (to === from + 1) return listOf(items[from]!);
  return to === from + 2 ? listOf(items[from]!, items[from + 1]!) : items.slice(from, to);
}

function positionAfter(token: Token): Position {
  const { offset, line, column } = positionIn(token.text, token.text.length);
  return {
    offset: token.offset + offset,
    line: token.line + line - 1,
    column: line === 1 ? token.column + column - 1 : column,
  };
}
