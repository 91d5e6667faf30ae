import type { Output } from "@chunkproof/core";
import { isHighSurrogate } from "@chunkproof/core/internal";

/** Replacements can be far longer than what they replace, so output leaves in chunks of about this size at most. */
const FULL = 1 << 18;

/** Gathers output into chunks that are never empty and never part a surrogate pair. */
export class RunningText {
  #text = "";
  /** Looking at the end of `#text` itself would make the engine flatten it. */
  #lastPiece = "";

  get isFull(): boolean {
    return this.#text.length >= FULL;
  }

  add(piece: string): void {
    if (piece === "") return;
    this.#text += piece;
    this.#lastPiece = piece;
  }

  /** Unless this is the `last` time, a high surrogate at the end stays: a low one may follow it. */
  flush(out: Output<string>, last: boolean): void {
    if (this.#text === "") return;
    const text = this.#text;
    const holds = !last && isHighSurrogate(this.#lastPiece.charCodeAt(this.#lastPiece.length - 1));
    this.#text = holds ? text.slice(-1) : "";
    this.#lastPiece = this.#text;
    if (text.length > this.#text.length) out.push(holds ? text.slice(0, -1) : text);
  }
}
