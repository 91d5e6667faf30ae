// The rules that the start rule reaches, as a graph of steps. Each expression is compiled knowing the step
// that follows it, so a step stands for all that is left of its rule, and `*` and `+` are loops, not calls.

import { measure } from "@chunkproof/regex-dfa/internal";
import type { Expression, Rule } from "../notation/expression.ts";
import type { RuleSet } from "../notation/rule-set.ts";
import type { Patterns } from "../tokens/patterns.ts";
import { END, type Vocabulary } from "../tokens/vocabulary.ts";

/** `owner` and `rule` are indexes of `Steps.rules`; `next` is the step after the whole expression. */
export type Step =
  | { readonly op: "return" }
  | { readonly op: "token"; readonly token: number; readonly next: number }
  | { readonly op: "call"; readonly owner: number; readonly rule: number; readonly next: number }
  | Fork;

/** A choice has a branch for each alternative. Any other fork has two: into its body, and past it. */
export interface Fork {
  readonly op: "fork";
  readonly owner: number;
  readonly expression: Expression;
  readonly branches: number[];
  readonly next: number;
}

/** The step that ends any rule. */
export const RETURN = 0;
/** The step that takes the end of the input. */
const FINISH = 1;
/** The first step: it calls the start rule. */
export const BEGIN = 2;

export class Steps {
  readonly all: Step[] = [
    { op: "return" },
    { op: "token", token: END, next: FINISH },
    { op: "call", owner: 0, rule: 0, next: FINISH },
  ];
  /** The start rule comes first. */
  readonly rules: Rule[] = [];
  /** The first step of each rule. */
  readonly entries: number[] = [];
  readonly #indexes = new Map<Rule, number>();
  readonly #ruleSet: RuleSet;
  readonly #vocabulary: Vocabulary;
  readonly #patterns: Patterns;

  constructor(ruleSet: RuleSet, start: Rule, vocabulary: Vocabulary, patterns: Patterns) {
    this.#ruleSet = ruleSet;
    this.#vocabulary = vocabulary;
    this.#patterns = patterns;
    this.#indexOf(start);
    for (const { name, body, isTerminal } of this.rules) {
      this.entries.push(isTerminal ? this.#token(name, body, RETURN) : this.#compile(body, RETURN));
    }
  }

  #compile(expression: Expression, next: number): number {
    const type = this.#vocabulary.typeOf(expression);
    if (type !== undefined) return this.#token(type, expression, next);
    switch (expression.type) {
      case "reference": {
        const rule = this.#indexOf(this.#ruleSet.get(expression.name));
        return this.#add({ op: "call", owner: this.entries.length, rule, next });
      }
      case "sequence":
        return expression.parts.reduceRight((after, part) => this.#compile(part, after), next);
      case "choice":
        return this.#fork(
          expression,
          expression.parts.map((part) => this.#compile(part, next)),
          next,
        );
      case "?":
        return this.#fork(expression, [this.#compile(expression.parts[0], next), next], next);
      case "*":
      case "+": {
        const branches: number[] = [];
        const loop = this.#fork(expression, branches, next);
        branches.push(this.#compile(expression.parts[0], loop), next);
        return expression.type === "*" ? loop : branches[0]!;
      }
      default:
        // The empty literal.
        return next;
    }
  }

  /** No token is empty, so one whose pattern can be is optional. */
  #token(type: string, expression: Expression, next: number): number {
    const token = this.#vocabulary.numbers[type]!;
    const step = this.#add({ op: "token", token, next });
    const { min } = measure(this.#patterns.treeOf(this.#vocabulary.kinds[token]!.pattern!));
    return min > 0 ? step : this.#fork(expression, [step, next], next);
  }

  #fork(expression: Expression, branches: number[], next: number): number {
    return this.#add({ op: "fork", owner: this.entries.length, expression, branches, next });
  }

  #add(step: Step): number {
    return this.all.push(step) - 1;
  }

  #indexOf(rule: Rule): number {
    if (!this.#indexes.has(rule)) this.#indexes.set(rule, this.rules.push(rule) - 1);
    return this.#indexes.get(rule)!;
  }
}
