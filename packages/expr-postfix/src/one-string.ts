// The streams' machines, run on one whole text.

import { ChunkproofError, runMachine } from "@chunkproof/core";
import { FusedMachine } from "@chunkproof/core/internal";
import type { Value } from "./callable.ts";
import { type ExpressionOptions, readDialect } from "./dialect.ts";
import type { Variables } from "./evaluate/scope.ts";
import type { Expression } from "./expression.ts";
import { ErrorReporter } from "./streams/error-reporter.ts";
import { PostfixMachine } from "./streams/postfix-machine.ts";
import { lexerFor } from "./syntax/lexer.ts";
import { ASCII_NAME_SOURCE, isAscii, NAME_SOURCE } from "./syntax/names.ts";

/**
 * Parses a text that holds exactly one expression.
 * @example
 * ```ts
 * import { toPostfix } from "@chunkproof/expr-postfix";
 * console.log(String(toPostfix("+3 + 3"))); // "3 p 3 +"
 * console.log(toPostfix("2 * x").evaluate({ x: 4 })); // 8
 * ```
 */
export function toPostfix<N = number>(text: string, options: ExpressionOptions<N> = {}): Expression<N> {
  const dialect = readDialect(options);
  const lexer = lexerFor(dialect.operators, isAscii(text) ? ASCII_NAME_SOURCE : NAME_SOURCE);
  const tokens = lexer.createMachine({ maxLength: dialect.maxLength });
  let only: Expression<N> | undefined;
  const keep = (expression: Expression<N>): void => {
    if (only) {
      const reason =
        "expected one expression, but a second starts here; to go on over a line end, use brackets";
      throw new ChunkproofError("SYNTAX", reason, expression.position);
    }
    only = expression;
  };
  const expressions = new FusedMachine(tokens, new PostfixMachine(dialect, new ErrorReporter({})));
  runMachine(new FusedMachine(expressions, { push: keep }), [text]);
  if (only) return only;
  throw new ChunkproofError("SYNTAX", "expected an expression, but there is none", {
    offset: 0,
    line: 1,
    column: 1,
  });
}

/** The value of a text that holds exactly one expression. To evaluate it often, keep the result of `toPostfix`. */
export function evaluate<N = number>(
  text: string,
  variables?: Variables,
  options?: ExpressionOptions<N>,
): Value<N> {
  return toPostfix(text, options).evaluate(variables);
}
