import { Dfa, type Pattern } from "@chunkproof/regex-dfa";
import { Lexer, type Matcher, type Rule } from "@chunkproof/scanner-stream";
import type { Expression } from "../notation/expression.ts";
import type { Patterns } from "./patterns.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** No token's type can be this: it is no name, and has no quotes or brackets. */
const SKIP = "@pass";

/** `skip` comes last, so that any token wins a tie with it. */
export function buildLexer(
  vocabulary: Vocabulary,
  patterns: Patterns,
  skip: Pattern | Expression | undefined,
): Lexer {
  const nonEmpty = (expression: Expression): Dfa => {
    const dfa = patterns.dfaOf(expression);
    return dfa.accepts("") ? dfa.subtract(Dfa.fromPattern("")) : dfa;
  };
  const rules = vocabulary.kinds.flatMap(({ type, pattern }): [string, Matcher | Rule][] =>
    pattern ? [[type, nonEmpty(pattern)]] : [],
  );
  const match = typeof skip === "object" && "position" in skip ? nonEmpty(skip) : (skip ?? []);
  return new Lexer(Object.fromEntries([...rules, [SKIP, { match, skip: true }]]));
}
