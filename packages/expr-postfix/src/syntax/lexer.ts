import { Lexer } from "@chunkproof/scanner-stream";
import { NAME_SOURCE } from "./names.ts";
import { type CustomOperators, SYMBOLS } from "./operators.ts";

let plain: Lexer | undefined;
/** The latest lexer with custom operators. One-string calls tend to repeat their options. */
let latest: { readonly symbols: string; readonly lexer: Lexer } | undefined;

export function lexerFor(custom: CustomOperators | undefined): Lexer {
  if (custom === undefined) {
    plain ??= createLexer([]);
    return plain;
  }
  const symbols = [...custom.keys()];
  if (latest?.symbols !== symbols.join()) latest = { symbols: symbols.join(), lexer: createLexer(symbols) };
  return latest.lexer;
}

function createLexer(symbols: string[]): Lexer {
  return new Lexer({
    space: { match: /(?:[^\S\r\n]|\u200b)+/, skip: true },
    comment: { match: /#[^\r\n]*/, skip: true },
    // CR and LF are a token each, so that an expression leaves at its CR.
    newline: ["\r", "\n"],
    number: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/,
    ...SYMBOLS,
    ...(symbols.length > 0 && { operator: symbols }),
    and: /and/i,
    or: /or/i,
    not: /not/i,
    true: /true/i,
    false: /false/i,
    name: new RegExp(String.raw`${NAME_SOURCE}|\x60[^\x60\0-\x1f\x7f-\x9f]+\x60`, "u"),
    // Left for the parser to refuse, which can then go on with the next expression.
    invalid: /./su,
  });
}
