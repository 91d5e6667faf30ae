// Reads the rule files of `tokens`. The format is stored: a file that is valid today must keep its meaning.
// Unknown fields are refused, so that a later version is free to define them.

import { ChunkproofError } from "@chunkproof/core";
import { Regex } from "@chunkproof/regex-dfa";
import { Lexer, type Matcher, type Rule } from "@chunkproof/scanner-stream";

interface StoredFile {
  readonly version?: number;
  readonly rules?: readonly unknown[];
}

interface StoredRule extends Pick<Rule, "skip" | "push" | "pop" | "next"> {
  readonly type?: string;
  readonly mode?: string;
  readonly regex?: string;
  readonly flags?: string;
  readonly literals?: readonly string[];
}

type Kinds<T> = Readonly<Record<keyof T, "a number" | "a string" | "a list" | "true or false">>;

const FILE_FIELDS: Kinds<StoredFile> = { version: "a number", rules: "a list" };
const RULE_FIELDS: Kinds<StoredRule> = {
  type: "a string",
  regex: "a string",
  flags: "a string",
  literals: "a list",
  skip: "true or false",
  mode: "a string",
  push: "a string",
  pop: "true or false",
  next: "a string",
};

/** An object would move a name of digits alone to the front, and so change which rule wins a tie. */
const NAME = /^(?!\d+$)\S+$/;

export function readRuleFile(text: string): Lexer {
  const json = parseJson(text);
  if ((json as StoredFile | null)?.version !== 1)
    throw new ChunkproofError(
      "UNSUPPORTED",
      'expected { "version": 1, "rules": […] }; no other version is known',
    );
  const { rules = [] } = checked(json, FILE_FIELDS);
  if (rules.length === 0) throw malformed('"rules" must list at least one rule');

  const modes: Record<string, Record<string, Rule>> = Object.create(null);
  for (const [index, stored] of rules.entries()) {
    try {
      const { type, mode = "main", regex, flags, literals, ...actions } = checked(stored, RULE_FIELDS);
      if (type === undefined) throw malformed('give it a "type"');
      if (!NAME.test(type) || !NAME.test(mode))
        throw malformed("a type or mode must be a name without spaces, and not a number");
      modes[mode] ??= Object.create(null) as Record<string, Rule>;
      if (type in modes[mode])
        throw malformed(`its mode already has a rule ${JSON.stringify(type)}; join the two`);
      modes[mode][type] = { match: matcherOf({ regex, flags, literals }), ...actions };
    } catch (error) {
      throw withoutPosition(error, `rule ${index + 1}: `);
    }
  }
  return Lexer.withModes(modes);
}

function matcherOf({ regex, flags, literals }: StoredRule): Matcher {
  if (regex !== undefined && literals === undefined) return new Regex(regex, flags);
  if (literals !== undefined && regex === undefined && flags === undefined) return literals;
  throw malformed('give it either "regex", with or without "flags", or "literals"');
}

function checked<T>(value: unknown, fields: Kinds<T>): T {
  if (kindOf(value) !== "an object") throw malformed("expected an object");
  for (const [field, given] of Object.entries(value as object)) {
    if (!Object.hasOwn(fields, field))
      throw malformed(`unknown field ${JSON.stringify(field)}; use ${Object.keys(fields).join(", ")}`);
    if (kindOf(given) !== fields[field as keyof T])
      throw malformed(`"${field}" must be ${fields[field as keyof T]}`);
  }
  return value as T;
}

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "object" && value !== null ? "an object" : `a ${typeof value}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, fault, offset] = /^(.*?)(?: (?:in JSON )?at position (\d+).*)?$/s.exec(
      (error as Error).message,
    )!;
    const hint = /escape/.test(fault!) ? "; write each backslash of a regex twice" : "";
    throw new ChunkproofError("SYNTAX", `not valid JSON: ${fault}${hint}`, {
      offset: offset === undefined ? undefined : Number(offset),
    });
  }
}

/** A position in a regex would be taken for one in the file, so it moves into the message. */
function withoutPosition(error: unknown, prefix: string): unknown {
  if (!(error instanceof ChunkproofError)) return error;
  const place = error.offset === undefined ? "" : ` (at offset ${error.offset} of the regex)`;
  return new ChunkproofError(error.code, prefix + error.reason + place);
}

function malformed(reason: string): ChunkproofError {
  return new ChunkproofError("SYNTAX", reason);
}
