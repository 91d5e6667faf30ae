import type { Position } from "@chunkproof/core";
import type { Value } from "./callable.ts";
import type { Dialect } from "./dialect.ts";
import { compileDoubles } from "./evaluate/compile-doubles.ts";
import { type DoubleProgram, runDoubles } from "./evaluate/double-program.ts";
import type { Variables } from "./evaluate/scope.ts";
import { type PostfixToken, toPostfixToken } from "./syntax/postfix-tokens.ts";
import { isFork, nameOf, type Step } from "./syntax/step.ts";
import { drawTree, toPreorder } from "./syntax/tree.ts";

/** Compiling costs about as much as this many plain evaluations. */
const COMPILE_AFTER = 8;

/** For this package's machines, which make expressions and run them. */
export let createExpression: <N>(steps: Step[], start: Position, dialect: Dialect) => Expression<N>;
export let stepsOf: <N>(expression: Expression<N>) => readonly Step[];
export let dialectOf: <N>(expression: Expression<N>) => Dialect;

/** A parsed expression, from `toPostfix` or a `PostfixStream`. `String(expression)` is its postfix. */
export class Expression<N = number> {
  readonly #steps: readonly Step[];
  readonly #start: Position;
  readonly #dialect: Dialect;
  #tokens: readonly PostfixToken[] | undefined;
  #depths: readonly number[] | undefined;
  #evaluations = 0;
  #program: DoubleProgram | undefined;

  static {
    createExpression = (steps, start, dialect) => new Expression(steps, start, dialect);
    stepsOf = (expression) => expression.#steps;
    dialectOf = (expression) => expression.#dialect;
  }

  private constructor(steps: readonly Step[], start: Position, dialect: Dialect) {
    this.#steps = steps;
    this.#start = start;
    this.#dialect = dialect;
  }

  /** Where it starts in the text. */
  get position(): Position {
    const { offset, line, column } = this.#start;
    return { offset, line, column };
  }

  /** The items of the postfix, in order. */
  get tokens(): readonly PostfixToken[] {
    this.#tokens ??= this.#nodes().map((step) => this.#describe(step));
    return this.#tokens;
  }

  /** The names that it reads, once each, in order. Constants are among them, since a variable may hide one. */
  get variables(): string[] {
    return [...new Set(this.#steps.filter(({ op }) => op === "name").map(({ token }) => nameOf(token)))];
  }

  /** The name before `:=`, if it is an assignment. */
  get target(): string | undefined {
    const first = this.#steps[0]!;
    return first.op === "target" ? nameOf(first.token) : undefined;
  }

  /** The depth of each node of the tree, in preorder. The root has depth 0. */
  get depths(): readonly number[] {
    this.#depths ??= toPreorder(this.#nodes()).depths;
    return this.#depths;
  }

  /** The tree, with each node in its own column, on the row of its depth. Past 16 Mi characters it is `LIMIT`. */
  draw(): string {
    return drawTree(toPreorder(this.#nodes()), (step) => this.#describe(step).text);
  }

  /** Its value. `variables` is never changed, not even by an assignment. */
  evaluate(variables?: Variables): Value<N> {
    if (this.#program !== undefined) {
      const value = runDoubles(this.#program, variables);
      if (value !== undefined) return value as Value<N>;
    } else if (++this.#evaluations === COMPILE_AFTER && this.#dialect.arithmetic === undefined) {
      this.#program = compileDoubles(this.#steps, this.#dialect.evaluator.functions);
    }
    return this.#dialect.evaluator.run(this.#steps, variables) as Value<N>;
  }

  toString(): string {
    return this.#nodes()
      .map((step) => this.#describe(step).text)
      .join(" ");
  }

  /** So that Node and Deno print more than an empty object. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Expression { ${this} }`;
  }

  #nodes(): Step[] {
    return this.#steps.filter((step) => !isFork(step));
  }

  #describe(step: Step): PostfixToken {
    return toPostfixToken(step, this.#dialect.operators);
  }
}
