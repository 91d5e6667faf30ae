// Evaluates the expressions of all of calc's inputs, so that what one assigns the next can use.

import { type ChunkproofError, type Machine, MachineStream } from "@chunkproof/core";
import { type Arithmetic, EvaluateStream, type Expression, evaluate } from "@chunkproof/expr-postfix";

export interface Result {
  readonly expression: Expression<unknown>;
  readonly value: unknown;
}

export interface CalculatorOptions {
  readonly arithmetic?: Arithmetic<unknown>;
  readonly maxVariables?: number;
  readonly onError?: (error: ChunkproofError) => void;
}

export class Calculator {
  /** The variables from outside. One that an expression assigns hides one of these. */
  readonly given = new Map<string, unknown>();
  readonly #arithmetic: Arithmetic<unknown> | undefined;
  readonly #evaluator: EvaluateStream<unknown>;

  constructor(options: CalculatorOptions) {
    this.#arithmetic = options.arithmetic;
    this.#evaluator = new EvaluateStream({ ...options, variables: this.given });
  }

  get variables(): Map<string, unknown> {
    return new Map([...this.given, ...this.#evaluator.assigned]);
  }

  define(name: string, expression: string): void {
    this.given.set(name, evaluate(expression, this.given, { arithmetic: this.#arithmetic }));
  }

  /** A stream for one input, which keeps each value with its expression. */
  results(): MachineStream<Expression<unknown>, Result> {
    const machine: Machine<Expression<unknown>, unknown> = this.#evaluator.machine;
    return new MachineStream({
      push: (expression, out) =>
        machine.push(expression, { push: (value) => out.push({ expression, value }) }),
      // It pauses only to report an error, and has no value after that.
      resume: () => machine.resume!([]),
    });
  }
}
