// A parsed expression is an array of steps: its postfix, with a fork before each operand that may be skipped.

import type { Token } from "@chunkproof/scanner-stream";
import type { Operator } from "./operators.ts";

/**
 * - `and?`, `or?`: if the left operand settles the result, go to `target`.
 * - `then`: if the condition of an `if` is false, go to `target`. `else`: go to `target`.
 * - `comma`: in an `if` with the wrong number of arguments; does nothing.
 */
type Fork = "and?" | "or?" | "then" | "else" | "comma";

/** `target` is the name before `:=`. `(` is only ever on the parser's stack. */
export type Op =
  Operator["op"] | Fork | "number" | "true" | "false" | "name" | "target" | "call" | "if" | "(";

export interface Step {
  op: Op;
  readonly token: Token;
  readonly operator: Operator | undefined;
  /** How many operands it takes. */
  arity: number;
  /** For a fork, the index of a later step. */
  target: number;
}

export function step(op: Op, token: Token, arity = 0, operator?: Operator): Step {
  return { op, token, operator, arity, target: 0 };
}

export function isFork({ op }: Step): boolean {
  return op === "and?" || op === "or?" || op === "then" || op === "else" || op === "comma";
}

/** The name that a token stands for, without backticks. */
export function nameOf({ text }: Token): string {
  return text.charCodeAt(0) === 0x60 ? text.slice(1, -1) : text;
}

/** A literal as written, but with an ASCII minus in its exponent. */
export function digitsOf({ text }: Token): string {
  return text.length > 3 && text.includes("−") ? text.replace("−", "-") : text;
}
