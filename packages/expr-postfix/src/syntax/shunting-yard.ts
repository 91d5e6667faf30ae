// Reorders the infix tokens of one expression into steps, and throws at the first token that cannot fit.
// Invariant: above the last open bracket on `waiting`, each operator belongs to the right operand of the one
// below it, so a new operator need only be compared with the top of the stack.

import { newItems, quote } from "@chunkproof/core/internal";
import type { Token } from "@chunkproof/scanner-stream";
import {
  endsEarly,
  missingOperand,
  missingOperator,
  strayComma,
  syntaxError,
  unclosedBracket,
} from "./faults.ts";
import {
  ASSIGN,
  type CustomOperators,
  infixOperators,
  MINUS_SIGN,
  NOT,
  type Operator,
  PLUS_SIGN,
} from "./operators.ts";
import { nameOf, type Step, step } from "./step.ts";

export class ShuntingYard {
  /** The last token that fitted. */
  previous: Token | undefined;
  /** Whether that token ended an operand. It is what makes a `+` or `-` binary. */
  afterOperand = false;

  readonly #infix = infixOperators();
  readonly #custom: CustomOperators | undefined;
  #steps = newItems<Step>();
  /** Operators that lack their right operand, and open brackets, which have no `operator`. */
  readonly #waiting = newItems<Step>();
  /** The tokens of the open brackets. */
  readonly #brackets = newItems<Token>();
  /** The indexes of the forks whose operator or `if` is still waiting. */
  readonly #forks: number[] = [];

  constructor(custom: CustomOperators | undefined) {
    this.#custom = custom;
  }

  /** How many brackets are open. */
  get depth(): number {
    return this.#brackets.length;
  }

  take(token: Token): void {
    if (this.afterOperand) this.#takeAfterOperand(token);
    else this.#takeOperand(token);
    this.previous = token;
  }

  /** Ends an expression of at least one token, and makes ready for the next. */
  finish(): Step[] {
    if (!this.afterOperand) throw endsEarly(this.previous!);
    if (this.depth > 0) throw unclosedBracket(this.#brackets.at(-1)!);
    this.#releaseAll();
    const steps = this.#steps;
    this.#steps = newItems();
    this.previous = undefined;
    this.afterOperand = false;
    return steps;
  }

  /** Whether `token` starts both a line and an operand. After an operand, it cannot be the same expression. */
  startsAfresh(token: Token, previous: Token): boolean {
    if (token.line === previous.line) return false;
    if (token.type === "operator") return this.#custom?.get(token.text)?.position === "prefix";
    return ["number", "name", "true", "false", "not", "("].includes(token.type);
  }

  /** Whether an operand is complete after `token`, as far as the token alone tells. */
  endsOperand(token: Token): boolean {
    if (token.type === "operator") return this.#custom?.get(token.text)?.position === "postfix";
    return ["number", "name", "true", "false", ")"].includes(token.type);
  }

  #takeOperand(token: Token): void {
    const type = token.type;
    if (type === "number" || type === "name" || type === "true" || type === "false") {
      this.#steps.push(step(type, token));
      this.afterOperand = true;
    } else if (type === "(") {
      this.#open(step("(", token), token);
    } else if (type === ")" && this.previous?.type === "(" && this.#waiting.at(-1)!.op !== "(") {
      this.#waiting.at(-1)!.arity = 0;
      this.#close(token);
    } else {
      this.#takePrefix(token);
    }
  }

  #takePrefix(token: Token): void {
    const { type } = token;
    const operator =
      type === "-" ? MINUS_SIGN : type === "+" ? PLUS_SIGN : type === "not" ? NOT : this.#own(token);
    if (operator?.position !== "prefix") throw missingOperand(token, this.previous);
    if (operator === NOT && (this.#waiting.at(-1)?.operator?.precedence ?? 0) > NOT.precedence) {
      const fault = `${quote(token.text)} cannot follow ${quote(this.previous!.text)}`;
      throw syntaxError(`${fault}; put it and its operand in brackets`, token);
    }
    this.#waiting.push(step(operator.op, token, 1, operator));
  }

  #takeAfterOperand(token: Token): void {
    const type = token.type;
    const previous = this.previous!;
    if (type === ")") this.#close(token);
    else if (type === ",") this.#takeComma(token);
    else if (type === "(" && previous.type === "name") this.#openCall(token);
    else if (type === ":=") this.#takeAssignment(token);
    else {
      const operator = this.#infix.get(type) ?? this.#own(token);
      if (operator !== undefined && operator.position !== "prefix") this.#takeOperator(operator, token);
      else if (this.depth > 0 && this.startsAfresh(token, previous))
        throw unclosedBracket(this.#brackets.at(-1)!, token);
      else throw missingOperator(token, previous);
    }
  }

  #takeOperator(operator: Operator, token: Token): void {
    const waiting = this.#waiting;
    while (waiting.length > 0) {
      const top = waiting[waiting.length - 1]!;
      const earlier = top.operator;
      if (earlier === undefined || earlier.precedence < operator.precedence) break;
      if (earlier.precedence === operator.precedence) {
        if (earlier.associativity === "none" || operator.associativity === "none") throw chained(top, token);
        if (operator.associativity === "right") break;
      }
      this.#release();
    }
    const op = operator.op;
    if (operator.position === "postfix") {
      this.#steps.push(step(op, token, 1, operator));
      return;
    }
    if (op === "and" || op === "or") this.#fork(op === "and" ? "and?" : "or?", token);
    waiting.push(step(op, token, 2, operator));
    this.afterOperand = false;
  }

  #takeAssignment(token: Token): void {
    if (this.previous!.type !== "name" || this.#steps.length > 1 || this.#waiting.length > 0)
      throw syntaxError('":=" needs a single name before it, at the start of the expression', token);
    this.#steps[0]!.op = "target";
    this.#waiting.push(step(":=", token, 2, ASSIGN));
    this.afterOperand = false;
  }

  #takeComma(token: Token): void {
    this.#releaseAll();
    const call = this.#waiting.at(-1);
    if (call === undefined || call.op === "(") throw strayComma(token, this.previous!);
    call.arity++;
    if (call.op === "if") this.#fork("comma", call.token);
    this.afterOperand = false;
  }

  /** The name was taken for a variable, and turns out to be a function's. */
  #openCall(bracket: Token): void {
    const call = this.#steps.pop()!;
    call.op = nameOf(call.token) === "if" ? "if" : "call";
    call.arity = 1;
    this.#open(call, bracket);
    this.afterOperand = false;
  }

  #open(opener: Step, bracket: Token): void {
    this.#waiting.push(opener);
    this.#brackets.push(bracket);
  }

  #close(token: Token): void {
    if (this.#brackets.pop() === undefined)
      throw syntaxError('this ")" has no "("; add one, or remove it', token);
    this.#releaseAll();
    const opener = this.#waiting.pop()!;
    if (opener.op === "if" && opener.arity > 1) this.#joinBranches(opener.arity - 1);
    if (opener.op !== "(") this.#steps.push(opener);
    this.afterOperand = true;
  }

  /** Turns the two commas of an `if` into jumps. Any other number of them is left for evaluation to refuse. */
  #joinBranches(commas: number): void {
    const [first, second] = this.#forks.splice(-commas) as [number, number];
    if (commas !== 2) return;
    Object.assign(this.#steps[first]!, { op: "then", target: second + 1 });
    Object.assign(this.#steps[second]!, { op: "else", target: this.#steps.length });
  }

  #fork(op: "and?" | "or?" | "comma", token: Token): void {
    this.#forks.push(this.#steps.length);
    this.#steps.push(step(op, token));
  }

  /** Moves the top operator to the output. */
  #release(): void {
    const top = this.#waiting.pop()!;
    this.#steps.push(top);
    if (top.op === "and" || top.op === "or") this.#steps[this.#forks.pop()!]!.target = this.#steps.length;
  }

  /** Moves all operators down to the last open bracket. */
  #releaseAll(): void {
    const waiting = this.#waiting;
    while (waiting.length > 0 && waiting[waiting.length - 1]!.operator !== undefined) this.#release();
  }

  #own(token: Token): Operator | undefined {
    return token.type === "operator" ? this.#custom?.get(token.text) : undefined;
  }
}

function chained(earlier: Step, token: Token): Error {
  const advice = earlier.op === "custom" ? "use brackets" : 'join two comparisons with "and"';
  return syntaxError(
    `${quote(earlier.token.text)} and ${quote(token.text)} cannot be chained; ${advice}`,
    token,
  );
}
