// Checks the rules, and makes one automaton of each mode's.

import { ChunkproofError } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import { Dfa, Regex } from "@chunkproof/regex-dfa";
import {
  choice,
  dfaRule,
  measure,
  type Node,
  Program,
  type Rule as ProgramRule,
  sequence,
  setNode,
  single,
  syntaxOf,
} from "@chunkproof/regex-dfa/internal";
import type { Action, Move } from "./action.ts";
import type { Matcher, Rule, Rules } from "./token.ts";

export interface Mode {
  readonly name: string;
  readonly program: Program;
  /** What to do after a match, for each rule of the program. */
  readonly actions: readonly Action[];
}

const FIELD_TYPES = new Map([
  ["skip", "boolean"],
  ["value", "function"],
  ["push", "string"],
  ["pop", "boolean"],
  ["next", "string"],
]);

export function compileModes(modes: Readonly<Record<string, Rules>>): Mode[] {
  const entries = entriesOf(modes, "a lexer needs an object with at least one mode");
  const names = entries.map(([name]) => name);
  return entries.map(([name, rules]) => compileMode(name, rules, names));
}

function compileMode(name: string, rules: Rules, modeNames: readonly string[]): Mode {
  const place = modeNames.length > 1 ? ` of mode ${quote(name)}` : "";
  const actions: Action[] = [];
  const matchers: (ProgramRule | readonly string[])[] = [];
  for (const [type, given] of entriesOf(
    rules,
    `the rules${place} must be an object with at least one rule`,
  )) {
    try {
      const rule = longForm(given);
      matchers.push(readMatcher(rule.match));
      actions.push({ type, skip: rule.skip ?? false, value: rule.value, move: moveOf(rule, modeNames) });
    } catch (cause) {
      if (!(cause instanceof ChunkproofError)) throw cause;
      throw new ChunkproofError(cause.code, `rule ${quote(type)}${place}: ${cause.reason}`, {
        ...cause,
        cause,
      });
    }
  }

  // Literals can be read either way, and code points are cheaper if they suit all the other rules.
  const unicode = matchers.every((matcher) =>
    "root" in matcher ? matcher.unicode : matcher.every((literal) => literal.isWellFormed()),
  );
  const programRules = matchers.map((matcher, index) => ({
    ...("root" in matcher ? matcher : literalsRule(matcher, unicode)),
    stops: actions[index]!.move !== undefined,
  }));
  return { name, program: new Program(programRules), actions };
}

function entriesOf<T>(record: Readonly<Record<string, T>>, complaint: string): [string, T][] {
  const entries = isRecord(record) ? Object.entries(record) : [];
  if (entries.length === 0) throw malformed(complaint);
  return entries;
}

function longForm(given: Matcher | Rule): Rule {
  if (!isRecord(given) || given instanceof Dfa || given instanceof Regex) return { match: given as Matcher };
  for (const [field, value] of Object.entries(given)) {
    if (field === "match" || value === undefined) continue;
    const type = FIELD_TYPES.get(field);
    if (!type)
      throw malformed(`unknown field ${quote(field)}; use match, ${[...FIELD_TYPES.keys()].join(", ")}`);
    if (typeof value !== type) throw malformed(`${field} must be a ${type}`);
  }
  return given as Rule;
}

/** Literals stay text until it is known how the mode reads characters. */
function readMatcher(match: Matcher): ProgramRule | readonly string[] {
  const literals: unknown = typeof match === "string" ? [match] : match;
  if (Array.isArray(literals)) {
    if (literals.some((literal) => typeof literal !== "string"))
      throw malformed(
        "a list may hold only strings; give each pattern a rule of its own, or join them with |",
      );
    if (literals.includes("")) throw malformed("a literal is the empty string; remove it");
    return literals;
  }
  if (typeof match !== "object")
    throw malformed("it must match a RegExp, a Regex, a Dfa, a string or a list");
  const rule = match instanceof Dfa ? dfaRule(match) : syntaxOf(match as RegExp | Regex);
  if (measure(rule.root).min === 0)
    throw malformed("it can match the empty string; make it need a character, as with + in place of *");
  return rule;
}

function literalsRule(literals: readonly string[], unicode: boolean): ProgramRule {
  const spell = (literal: string): Node =>
    sequence(
      (unicode ? [...literal] : literal.split("")).map((char) => setNode(single(char.codePointAt(0)!))),
    );
  return { root: choice(literals.map(spell)), unicode, longest: true };
}

function moveOf({ push, pop, next }: Rule, modeNames: readonly string[]): Move | undefined {
  if ([push !== undefined, pop, next !== undefined].filter(Boolean).length > 1)
    throw malformed("it may have only one of push, pop and next");
  const to = push ?? next;
  if (to === undefined) return pop ? { kind: "pop" } : undefined;
  if (!modeNames.includes(to)) throw unknownMode(to, modeNames);
  return { kind: push === undefined ? "next" : "push", to };
}

export function unknownMode(name: string, modeNames: readonly string[]): ChunkproofError {
  return malformed(`there is no mode ${quote(String(name))}; use one of ${modeNames.map(quote).join(", ")}`);
}

function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function malformed(reason: string): ChunkproofError {
  return new ChunkproofError("SYNTAX", reason);
}
