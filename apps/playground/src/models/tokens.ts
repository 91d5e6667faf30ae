import { ChunkproofError, runMachine } from "@chunkproof/core";
import { Regex } from "@chunkproof/regex-dfa";
import { Lexer, type Rule, type Token, TokenStream } from "@chunkproof/scanner-stream";

export interface TokensInput {
  /** A rule a line: its name, then a `/pattern/flags` or some literal words. */
  readonly rules: string;
  readonly text: string;
}

export interface Tokens {
  /** The names of the rules that give tokens, in order. */
  readonly types: string[];
  readonly tokens: Token[];
}

/** The type of text that no rule matches. Its space keeps it from being a rule's name. */
export const UNMATCHED = "no rule";
const SKIPPED = "skip";

export function tokenize({ rules, text }: TokensInput): Tokens {
  const table = readRules(rules);
  const lexer = new Lexer(Object.fromEntries(table), { errorToken: UNMATCHED });
  return {
    types: [...table.keys()].filter((type) => type !== SKIPPED),
    // A string is an iterable of chunks of one character.
    tokens: runMachine(new TokenStream(lexer).machine, text),
  };
}

function readRules(source: string): Map<string, Rule> {
  const rules = new Map<string, Rule>();
  for (const [i, text] of source.split("\n").entries()) {
    const [name, ...words] = text.trim().split(/\s+/);
    if (!name) continue;
    const fault = (reason: string): ChunkproofError => new ChunkproofError("SYNTAX", reason, { line: i + 1 });
    if (words.length === 0) throw fault("write a name, then a /pattern/ or some words");
    if (rules.has(name)) throw fault("an earlier rule has this name; rename one, or join them with |");
    // An object would move such a rule to the front.
    if (/^\d+$/.test(name)) throw fault("a rule's name needs a letter");
    const [, pattern, flags] = /^\/(.+)\/([a-z]*)$/.exec(text.trim().slice(name.length).trim()) ?? [];
    try {
      rules.set(name, { match: pattern ? new Regex(pattern, flags) : words, skip: name === SKIPPED });
    } catch (error) {
      throw error instanceof ChunkproofError ? fault(error.reason) : error;
    }
  }
  if (rules.size === 0) throw new ChunkproofError("SYNTAX", "write a rule, such as: number /\\d+/");
  return rules;
}
