// The kinds of token that a grammar's rules ask for, numbered in the order in which they win a tie.

import { quote } from "@chunkproof/core/internal";
import { type Expression, type Rule, walk } from "../notation/expression.ts";
import type { RuleSet } from "../notation/rule-set.ts";

export interface TokenKind {
  /** The `type` of its tokens: a terminal's name, a literal in quotes, or the source of a class or difference. */
  readonly type: string;
  /** Its name in a message. */
  readonly label: string;
  /** What it matches. The end of the input has none. */
  readonly pattern?: Expression;
}

/** The number of the end of the input, which the parser takes as a last token. */
export const END = 0;

const LABELS_SHOWN = 24;

export class Vocabulary {
  readonly kinds: readonly TokenKind[];
  /** The number of each `type`. */
  readonly numbers: Readonly<Record<string, number>>;
  readonly #rules: RuleSet;

  constructor(rules: RuleSet, start: Rule, caseless: ReadonlySet<string>) {
    this.#rules = rules;
    const written = new Map<string, TokenKind>();
    const terminals = new Set(start.isTerminal ? [start] : []);
    for (const rule of phraseRules(rules, start)) {
      for (const part of phraseParts(rule)) {
        const type = this.typeOf(part);
        if (type === undefined || written.has(type)) continue;
        if (part.type === "reference") terminals.add(rules.get(part.name));
        else
          written.set(type, {
            type,
            label: quote(part.type === "literal" ? part.text : type),
            pattern: part,
          });
      }
    }
    const rank = ({ pattern }: TokenKind): number =>
      pattern?.type === "literal" ? Number(caseless.has(pattern.text)) : 2;
    this.kinds = [
      { type: "end of input", label: "the end of the input" },
      ...[...written.values()].sort((a, b) => rank(a) - rank(b)),
      ...rules.all
        .filter((rule) => terminals.has(rule))
        .map(({ name, body }) => ({ type: name, label: name, pattern: body })),
    ];
    this.numbers = Object.fromEntries(this.kinds.map(({ type }, number) => [type, number]));
  }

  /** The `type` of the token that an expression stands for, if it stands for one. */
  typeOf(expression: Expression): string | undefined {
    if (expression.type === "literal") return literalType(expression.text);
    if (expression.type === "class" || expression.type === "difference") return expression.source;
    const isTerminal = expression.type === "reference" && this.#rules.get(expression.name).isTerminal;
    return isTerminal ? expression.name : undefined;
  }

  /** These kinds as the end of a sentence, such as `"," or NAME`. */
  describe(numbers: readonly number[]): string {
    const labels = numbers
      .toSorted((a, b) => Number(a === END) - Number(b === END))
      .map((number) => this.kinds[number]!.label);
    if (labels.length > LABELS_SHOWN + 1)
      labels.splice(LABELS_SHOWN, Infinity, `${labels.length - LABELS_SHOWN} more`);
    const last = labels.pop();
    return labels.length > 0 ? `${labels.join(", ")} or ${last}` : `${last}`;
  }
}

/** All the expressions of a rule, but for those inside a difference, which is one token. */
function phraseParts(rule: Rule): Expression[] {
  return [...walk(rule.body, ({ type }) => type === "difference")];
}

/** The rules that are made of tokens. One that only helps to spell a terminal, such as `digit`, is not. */
function phraseRules(rules: RuleSet, start: Rule): Rule[] {
  const terminals = rules.all.filter((rule) => rule.isTerminal);
  const subtracted = rules.all.flatMap((rule) =>
    phraseParts(rule).filter(({ type }) => type === "difference"),
  );
  const patterns = rules.pass ? [...subtracted, rules.pass] : subtracted;
  const helpers = rules.reach([...terminals, ...patterns.flatMap((pattern) => rules.usedBy(pattern))]);
  const phrases = new Set([start, ...rules.all.filter((rule) => !helpers.has(rule))]);
  for (const rule of phrases) {
    if (rule.isTerminal) continue;
    for (const part of phraseParts(rule)) {
      if (part.type === "reference") phrases.add(rules.get(part.name));
    }
  }
  return rules.all.filter((rule) => phrases.has(rule) && !rule.isTerminal);
}

/** Quoted, so that the literal `'ID'` and the terminal `ID` differ. The empty literal is no token. */
function literalType(text: string): string | undefined {
  if (text === "") return undefined;
  return text.includes("'") ? `"${text}"` : `'${text}'`;
}
