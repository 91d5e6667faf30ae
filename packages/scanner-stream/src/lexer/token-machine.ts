import type { Machine, Output, Status, TextChunk, TextOptions } from "@chunkproof/core";
import type { LexerOptions, Token } from "./token.ts";

export interface TokenOptions extends LexerOptions, TextOptions {}

/**
 * A lexer at work on one text. A parser switches modes from inside the `push` of the output that it
 * passes in: the text after that token is then read in the new mode, whatever the chunks.
 */
export interface TokenMachine<T = Token> extends Machine<TextChunk, T> {
  end(out: Output<T>): Status;
  resume(out: Output<T>): Status;
  /** The name of the mode in which the next token is read. */
  readonly mode: string;
  /** Like a rule's `next`. */
  setMode(name: string): void;
  /** Like a rule's `push`. */
  pushMode(name: string): void;
  /** Like a rule's `pop`. */
  popMode(): void;
}
