export { Lexer } from "./lexer/lexer.ts";
export type { LexerOptions, Matcher, Rule, Rules, Token, TokenOf } from "./lexer/token.ts";
export type { TokenMachine, TokenOptions } from "./lexer/token-machine.ts";
export { TokenStream } from "./lexer/token-stream.ts";
export { DelimitedStream } from "./scanner/delimited-stream.ts";
export { Scanner, type ScannerOptions } from "./scanner/scanner.ts";
