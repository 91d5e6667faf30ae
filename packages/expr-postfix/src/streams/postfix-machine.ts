// Cuts a run of tokens into expressions, and after a bad one finds where the next begins.

import { ChunkproofError, type Machine, type Output, type Status } from "@chunkproof/core";
import type { Token } from "@chunkproof/scanner-stream";
import type { Dialect } from "../dialect.ts";
import { createExpression, type Expression } from "../expression.ts";
import { ShuntingYard } from "../syntax/shunting-yard.ts";
import type { ErrorReporter } from "./error-reporter.ts";

/** All that is kept of a bad expression while its rest is passed over. */
interface Skipped {
  depth: number;
  /** The last token, if it ended an operand. */
  operand: Token | undefined;
}

export class PostfixMachine<N> implements Machine<Token, Expression<N>> {
  readonly dialect: Dialect;
  readonly #errors: ErrorReporter;
  #yard: ShuntingYard;
  #first: Token | undefined;
  #count = 0;
  #skipped: Skipped | undefined;
  /** The token that did not fit. It may yet end the bad expression, or start the next. */
  #refused: Token | undefined;

  constructor(dialect: Dialect, errors: ErrorReporter) {
    this.dialect = dialect;
    this.#errors = errors;
    this.#yard = new ShuntingYard(dialect.operators);
  }

  /** Whether the next token would start an expression. */
  get isIdle(): boolean {
    return this.#first === undefined && this.#skipped === undefined;
  }

  push(token: Token, out: Output<Expression<N>>): Status {
    if (this.#skipped !== undefined && this.#skip(token, this.#skipped)) return;
    try {
      const type = token.type;
      if (type !== "newline" && type !== ";") this.#take(token);
      else if (type === ";" || this.#yard.depth === 0) this.#finish(out);
    } catch (error) {
      return this.#giveUp(error, token);
    }
  }

  end(out: Output<Expression<N>>): Status {
    try {
      this.#finish(out);
    } catch (error) {
      return this.#giveUp(error, undefined);
    }
  }

  resume(out: Output<Expression<N>>): Status {
    this.#errors.report();
    if (this.#refused !== undefined) return this.push(this.#refused, out);
  }

  #take(token: Token): void {
    this.#first ??= token;
    const first = this.#first;
    const { maxLength, maxTokens } = this.dialect;
    if (token.offset + token.text.length - first.offset > maxLength)
      throw tooLong(`${maxLength} characters`, "maxLength", first);
    if (++this.#count > maxTokens) throw tooLong(`${maxTokens} tokens`, "maxTokens", first);
    this.#yard.take(token);
  }

  #finish(out: Output<Expression<N>>): void {
    if (this.#first === undefined) return;
    out.push(createExpression(this.#yard.finish(), this.#first, this.dialect));
    this.#first = undefined;
    this.#count = 0;
  }

  #giveUp(error: unknown, token: Token | undefined): Status {
    const { depth, afterOperand, previous } = this.#yard;
    this.#skipped = { depth, operand: afterOperand ? previous : undefined };
    this.#refused = token;
    this.#yard = new ShuntingYard(this.dialect.operators);
    this.#first = undefined;
    this.#count = 0;
    return this.#errors.hold(error);
  }

  /**
   * Whether the token is still part of the bad expression. That ends where a good one would, or else before a
   * line that cannot go on with it: one forgotten ")" must not swallow the rest of the file.
   */
  #skip(token: Token, skipped: Skipped): boolean {
    const { type } = token;
    if (type === "newline" && skipped.depth > 0) return true;
    if (
      type === "newline" ||
      type === ";" ||
      (skipped.operand && this.#yard.startsAfresh(token, skipped.operand))
    ) {
      this.#skipped = undefined;
      return false;
    }
    if (type === "(") skipped.depth++;
    if (type === ")" && skipped.depth > 0) skipped.depth--;
    skipped.operand = type === "invalid" || this.#yard.endsOperand(token) ? token : undefined;
    return true;
  }
}

function tooLong(amount: string, option: string, first: Token): ChunkproofError {
  return new ChunkproofError(
    "LIMIT",
    `the expression has more than ${amount}; split it, or raise ${option}`,
    first,
  );
}
