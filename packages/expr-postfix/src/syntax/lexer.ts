import { Lexer } from "@chunkproof/scanner-stream";
import { type CustomOperators, SYMBOLS } from "./operators.ts";

/** By the source of their names: the lexer without custom operators, and the latest with some. */
const plain = /* @__PURE__ */ new Map<string, Lexer>();
const latest = /* @__PURE__ */ new Map<string, { readonly symbols: string; readonly lexer: Lexer }>();

/** `name` is the source of the pattern for names without backticks. */
export function lexerFor(custom: CustomOperators | undefined, name: string): Lexer {
  if (custom === undefined) {
    if (!plain.has(name)) plain.set(name, createLexer([], name));
    return plain.get(name)!;
  }
  // One-string calls tend to repeat their options.
  const symbols = [...custom.keys()];
  if (latest.get(name)?.symbols !== symbols.join())
    latest.set(name, { symbols: symbols.join(), lexer: createLexer(symbols, name) });
  return latest.get(name)!.lexer;
}

/** With the flags `iu`, "falſe" would be a keyword. */
function anyCase(word: string): RegExp {
  return new RegExp([...word].map((letter) => `[${letter}${letter.toUpperCase()}]`).join(""), "u");
}

/** Every pattern has the flag `u`, since a lexer that mixes both kinds is slower. */
function createLexer(symbols: string[], name: string): Lexer {
  return new Lexer({
    space: { match: /(?:[^\S\r\n]|\u200b)+/u, skip: true },
    comment: { match: /#[^\r\n]*/u, skip: true },
    // CR and LF are a token each, so that an expression leaves at its CR.
    newline: ["\r", "\n"],
    number: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/u,
    ...SYMBOLS,
    ...(symbols.length > 0 && { operator: symbols }),
    and: anyCase("and"),
    or: anyCase("or"),
    not: anyCase("not"),
    true: anyCase("true"),
    false: anyCase("false"),
    name: new RegExp(String.raw`${name}|\x60[^\x60\0-\x1f\x7f-\x9f]+\x60`, "u"),
    // Left for the parser to refuse, which can then go on with the next expression.
    invalid: /./su,
  });
}
