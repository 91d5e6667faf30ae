import type { Machine, Output, Status, TextChunk } from "@chunkproof/core";
import { asBytes } from "@chunkproof/core/internal";
import type { Token, TokenMachine } from "@chunkproof/scanner-stream";

/**
 * Formulas have a token for every two or three characters. Those of 64 KiB, with their steps, live through a
 * garbage collection before they are evaluated; with slices of this size, a file takes half the time.
 */
const SLICE = 4096;

/** Feeds a lexer small slices of each chunk, and pauses after each. */
export class SlicingMachine implements Machine<TextChunk, Token> {
  readonly #inner: TokenMachine;
  #rest: TextChunk = "";
  #innerPaused = false;

  constructor(inner: TokenMachine) {
    this.#inner = inner;
  }

  push(chunk: TextChunk, out: Output<Token>): Status {
    this.#rest = typeof chunk === "string" ? chunk : asBytes(chunk);
    return this.resume(out);
  }

  end(out: Output<Token>): Status {
    return this.#after(this.#inner.end(out));
  }

  resume(out: Output<Token>): Status {
    if (this.#innerPaused) return this.#after(this.#inner.resume(out));
    const rest = this.#rest;
    if (rest.length <= SLICE) {
      this.#rest = "";
      return this.#after(this.#inner.push(rest, out));
    }
    this.#rest = typeof rest === "string" ? rest.slice(SLICE) : rest.subarray(SLICE);
    return this.#after(
      this.#inner.push(typeof rest === "string" ? rest.slice(0, SLICE) : rest.subarray(0, SLICE), out),
    );
  }

  #after(status: Status): Status {
    this.#innerPaused = status === "paused";
    return this.#rest.length > 0 ? "paused" : status;
  }
}
