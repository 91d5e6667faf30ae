import { MachineStream, type TextChunk, type TextOptions } from "@chunkproof/core";
import type { Token } from "@chunkproof/scanner-stream";
import type { ExpressionOptions } from "../dialect.ts";
import { readOperators } from "../syntax/operators.ts";
import { InfixTokenMachine } from "./infix-token-machine.ts";

export interface InfixTokenOptions<N = number> extends TextOptions, Pick<ExpressionOptions<N>, "operators"> {}

/**
 * Cuts text into the tokens that a `PostfixStream` reads, without spaces and comments. A character that starts
 * no token becomes one of type `invalid`, so that only its expression is lost. Holds only the unfinished token.
 */
export class InfixTokenStream<N = number> extends MachineStream<TextChunk, Token> {
  constructor(options: InfixTokenOptions<N> = {}) {
    super(new InfixTokenMachine(readOperators(options.operators), options));
  }
}
