// Works out numbers, names, signs, + - * / % ^, brackets and built-in calls under doubles, as their tokens go by.
// Invariant: it gives the evaluator's value or gives up. Anything unusual is a number that is not finite,
// and ends the attempt.

import type { TokenRun } from "@chunkproof/scanner-stream/internal";
import { parseDouble } from "../evaluate/doubles.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Assigned, Variables } from "../evaluate/scope.ts";
import { RecentNames } from "./recent-names.ts";

interface Scope {
  readonly variables: Variables | undefined;
  readonly assigned: Assigned;
}

/** What may wait for its operands. Without its two low bits each is a rank, and a higher one binds tighter. */
const BRACKET = 0;
const CALL = 1;
const NO_OPERATOR = 4;
const ADD = 8;
const SUBTRACT = 9;
const MULTIPLY = 12;
const DIVIDE = 13;
const REMAINDER = 14;
const NEGATE = 16;
const POWER = 20;

const MAX_STACK = 64;

export class PlainArithmetic {
  readonly #evaluator: Evaluator<number>;
  readonly #scope: Scope;
  readonly #names: RecentNames;
  readonly #values = new Float64Array(MAX_STACK);
  /** The first entry stays a `BRACKET`, which no operator goes past. */
  readonly #waiting = new Uint8Array(MAX_STACK + 1);
  /** For each `CALL` that waits, at its depth: its name, and where in `#values` its arguments start. */
  readonly #callees: string[] = Array(MAX_STACK + 1).fill("");
  readonly #firstArguments = new Uint8Array(MAX_STACK + 1);

  constructor(evaluator: Evaluator<number>, scope: Scope) {
    this.#evaluator = evaluator;
    this.#scope = scope;
    this.#names = new RecentNames(scope.variables);
  }

  /** The result of the latest `calculate`. */
  get value(): number {
    return this.#values[0]!;
  }

  /** To be called when other code may have given the variables new getters. */
  refresh(): void {
    this.#names.forget();
  }

  /** Reads one expression from the match `from` on, and returns the index after its `;` or line end. */
  calculate(run: TokenRun, from: number): number | undefined {
    const values = this.#values;
    const waiting = this.#waiting;
    let size = 0;
    let depth = 0;
    let afterOperand = false;
    // A name or a number is read with the help of the next match, so the last is left alone.
    for (let at = from; at + 1 < run.length && size < MAX_STACK && depth < MAX_STACK; at++) {
      const type = run.typeAt(at);
      if (type === "space" || type === "comment") continue;
      if (!afterOperand) {
        if (type === "name" && run.typeAt(at + 1) === "(") {
          waiting[++depth] = CALL;
          this.#callees[depth] = this.#nameAt(run, at++) ?? "";
          this.#firstArguments[depth] = size;
        } else if (type === "name" || type === "number") {
          const value =
            type === "name"
              ? this.#read(this.#nameAt(run, at))
              : parseDouble(run.text, run.startOf(at), run.startOf(at + 1));
          if (!this.#store(size++, value)) break;
          afterOperand = true;
        } else if (type === "(" || type === "-") waiting[++depth] = type === "(" ? BRACKET : NEGATE;
        else if (type !== "+") break;
        continue;
      }

      const next = operatorOf(type);
      for (; next !== POWER && waiting[depth]! >= (next & ~3); depth--) {
        const right = values[size - 1]!;
        const left = waiting[depth] === NEGATE ? 0 : values[--size - 1]!;
        if (!this.#store(size - 1, apply(waiting[depth]!, left, right))) return undefined;
      }
      afterOperand = type === ")";
      if (next !== NO_OPERATOR) waiting[++depth] = next;
      else if (depth === 0) return type === "newline" || type === ";" ? at + 1 : undefined;
      else if (type === ")" && waiting[depth] === BRACKET) depth--;
      else if (type === ")") size = this.#call(depth--, size);
      else if (type !== "," || waiting[depth] !== CALL) break;
    }
    return undefined;
  }

  #nameAt(run: TokenRun, at: number): string | undefined {
    return this.#names.slice(run.text, run.startOf(at), run.startOf(at + 1));
  }

  #read(name: string | undefined): number {
    if (name === undefined) return NaN;
    const { variables, assigned } = this.#scope;
    const value = this.#evaluator.find(name, variables, assigned);
    return typeof value === "number" ? value : NaN;
  }

  #store(index: number, value: number): boolean {
    // Adding zero turns -0 into 0.
    this.#values[index] = value + 0;
    return Number.isFinite(value);
  }

  /** Puts the result in place of the arguments. Returns the new size of the stack, or a full one to give up. */
  #call(depth: number, size: number): number {
    const callable = this.#evaluator.builtIn(this.#callees[depth]!);
    const first = this.#firstArguments[depth]!;
    if (!callable || size - first < callable.least || size - first > callable.most) return MAX_STACK;
    const args: number[] = [];
    for (let i = first; i < size; i++) args.push(this.#values[i]!);
    return this.#store(first, callable.call(args) as number) ? first + 1 : MAX_STACK;
  }
}

function operatorOf(type: string): number {
  if (type === "+") return ADD;
  if (type === "-") return SUBTRACT;
  if (type === "*") return MULTIPLY;
  return type === "/" ? DIVIDE : type === "%" ? REMAINDER : type === "^" ? POWER : NO_OPERATOR;
}

function apply(operator: number, a: number, b: number): number {
  if (operator === ADD) return a + b;
  if (operator === SUBTRACT || operator === NEGATE) return a - b;
  if (operator === MULTIPLY) return a * b;
  return operator === DIVIDE ? a / b : operator === REMAINDER ? a % b : a ** b;
}
