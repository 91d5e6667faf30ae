// The Unicode classes in names take longer to build than a short program takes to run. So a text starts in a
// lexer with ASCII names, and is read again by the full one once it proves to be long or to hold anything else.
// Invariant: on ASCII both give the same tokens at the same moments, so those of the second reading are dropped.

import type { Failure, Machine, Output, Status, TextChunk, TextOptions } from "@chunkproof/core";
import { ABSORB, FusedMachine, settle } from "@chunkproof/core/internal";
import type { Token, TokenMachine } from "@chunkproof/scanner-stream";
import { emitRuns } from "@chunkproof/scanner-stream/internal";
import { type ShortcutMachine, shortcutFor } from "../shortcut/shortcut-machine.ts";
import { lexerFor } from "../syntax/lexer.ts";
import { ASCII_NAME_SOURCE, isAscii, NAME_SOURCE } from "../syntax/names.ts";
import type { CustomOperators } from "../syntax/operators.ts";

/** The most text that is kept for a second reading. Each chunk counts one more. */
const SHORT = 4096;
const DROPPED: Output<Token> = { push() {} };

export class InfixTokenMachine implements Machine<TextChunk, Token> {
  readonly #custom: CustomOperators | undefined;
  readonly #options: TextOptions;
  #lexer: TokenMachine;
  /** All the chunks so far, until the full lexer takes over. */
  #read: TextChunk[] | undefined;
  #length = 0;
  #shortcut: ShortcutMachine | undefined;

  constructor(custom: CustomOperators | undefined, { encoding, onInvalidBytes, maxLength }: TextOptions) {
    this.#custom = custom;
    this.#options = { encoding, onInvalidBytes, maxLength };
    // In some encodings, low bytes are not ASCII.
    this.#read = encoding === undefined || encoding === "utf-8" ? [] : undefined;
    this.#lexer = this.#start(this.#read ? ASCII_NAME_SOURCE : NAME_SOURCE);
  }

  [ABSORB](following: object[]): Machine<TextChunk, unknown> | undefined {
    this.#shortcut = shortcutFor(following[0], following[1]);
    if (!this.#shortcut) return undefined;
    following.splice(0, 2);
    return new FusedMachine(this, this.#shortcut);
  }

  push(chunk: TextChunk, out: Output<Token>): Status {
    if (this.#read) this.#admit(chunk, this.#read);
    emitRuns(this.#lexer, this.#shortcut?.wantsRuns ?? false);
    return this.#lexer.push(chunk, out);
  }

  end(out: Output<Token>): Status {
    return this.#lexer.end(out);
  }

  resume(out: Output<Token>): Status {
    return this.#lexer.resume(out);
  }

  dispose(failure?: Failure): void {
    this.#lexer.dispose?.(failure);
  }

  #admit(chunk: TextChunk, read: TextChunk[]): void {
    if (chunk?.length < SHORT - this.#length && isAscii(chunk)) {
      this.#length += chunk.length + 1;
      read.push(typeof chunk === "string" ? chunk : Uint8Array.from(chunk));
      return;
    }
    this.#read = undefined;
    this.#lexer = this.#start(NAME_SOURCE);
    for (const earlier of read) settle(this.#lexer, this.#lexer.push(earlier, DROPPED), DROPPED);
  }

  #start(name: string): TokenMachine {
    return lexerFor(this.#custom, name).createMachine(this.#options);
  }
}
