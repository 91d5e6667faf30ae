import type { Codeword } from "../codes/canonical-code.ts";

/** Packs codes into bytes, most significant bit first. */
export class CodeWriter {
  #bytes: number[] = [];
  /** The low `#count` bits, fewer than 8, start the next byte. */
  #bits = 0;
  #count = 0;

  write({ pieces }: Codeword): void {
    for (const piece of pieces) {
      this.#bits = (this.#bits << (piece & 31)) | (piece >> 5);
      this.#count += piece & 31;
      for (; this.#count >= 8; this.#count -= 8) this.#bytes.push((this.#bits >> (this.#count - 8)) & 255);
    }
  }

  /** Fills up an unfinished byte. */
  pad(bit: 0 | 1): void {
    const missing = 8 - this.#count;
    if (missing < 8) this.#bytes.push(((this.#bits + bit) << missing) - bit);
    this.#count = 0;
  }

  /** The whole bytes since the last call, if there are any. */
  take(): Uint8Array<ArrayBuffer> | undefined {
    if (this.#bytes.length === 0) return undefined;
    const bytes = new Uint8Array(this.#bytes);
    this.#bytes = [];
    return bytes;
  }
}
