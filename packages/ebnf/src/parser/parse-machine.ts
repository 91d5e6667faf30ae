// Joins a lexer to a parser. Each token goes straight to the parser, so a fault stops the lexer there.

import {
  ChunkproofError,
  type Failure,
  type Machine,
  type Output,
  type Status,
  type TextChunk,
  type TextOptions,
} from "@chunkproof/core";
import type { Lexer, Token, TokenMachine } from "@chunkproof/scanner-stream";
import { ParseError } from "./parse-error.ts";
import type { Parser, Tree } from "./parser.ts";

export class ParseMachine implements Machine<TextChunk, Tree> {
  readonly #lexer: TokenMachine;
  readonly #parser: Parser;
  #ended = false;

  constructor(lexer: Lexer, parser: Parser, { encoding, onInvalidBytes, maxLength }: TextOptions) {
    this.#lexer = lexer.createMachine({ encoding, onInvalidBytes, maxLength });
    this.#parser = parser;
  }

  push(chunk: TextChunk, out: Output<Tree>): Status {
    return this.#run((tokens) => this.#lexer.push(chunk, tokens), out);
  }

  end(out: Output<Tree>): Status {
    this.#ended = true;
    return this.#run((tokens) => this.#lexer.end(tokens), out);
  }

  resume(out: Output<Tree>): Status {
    return this.#run((tokens) => this.#lexer.resume(tokens), out);
  }

  dispose(failure?: Failure): void {
    this.#lexer.dispose?.(failure);
  }

  #run(lex: (tokens: Output<Token>) => Status, out: Output<Tree>): Status {
    try {
      if (lex(new Feed(this.#parser, out)) === "paused") return "paused";
    } catch (error) {
      throw this.#withExpected(error);
    }
    if (this.#ended) this.#parser.end(out);
  }

  /** Text that is no token is a parse error too. The lexer's advice, which ends its reason, is for its own users. */
  #withExpected(error: unknown): unknown {
    if (!(error instanceof ChunkproofError) || error instanceof ParseError) return error;
    const { code, reason, offset, line, column } = error;
    if (code !== "UNEXPECTED_INPUT" && code !== "TRUNCATED") return error;
    return this.#parser.refuse(code, reason.replace(/; [^;"]*$/, ""), { offset, line, column });
  }
}

class Feed implements Output<Token> {
  readonly #parser: Parser;
  readonly #out: Output<Tree>;

  constructor(parser: Parser, out: Output<Tree>) {
    this.#parser = parser;
    this.#out = out;
  }

  push(token: Token): void {
    this.#parser.take(token, this.#out);
  }
}
