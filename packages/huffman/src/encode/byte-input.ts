import { asBytes, concatBytes, isHighSurrogate, NO_BYTES } from "@chunkproof/core/internal";

/** Hands out a chunk in slices of bytes. Text becomes UTF-8, with U+FFFD for a lone surrogate. */
export class ByteInput {
  #bytes = NO_BYTES;
  #text = "";
  /** Waits for the other half of its pair. */
  #highSurrogate = "";

  get isEmpty(): boolean {
    return this.#bytes.length === 0 && this.#text === "";
  }

  /** Takes the next chunk, once the last one is used up. */
  add(chunk: string | Uint8Array): void {
    if (typeof chunk === "string") {
      this.#text = chunk;
      return;
    }
    const bytes = asBytes(chunk);
    if (bytes.length === 0) return;
    this.end();
    this.#bytes = concatBytes(this.#bytes, bytes);
  }

  /** No low surrogate will follow. */
  end(): void {
    if (this.#highSurrogate !== "") this.#bytes = encodeUtf8(this.#highSurrogate);
    this.#highSurrogate = "";
  }

  /** Up to `size` bytes, which may be a view of the chunk. */
  take(size: number): Uint8Array {
    if (this.#bytes.length === 0 && this.#text !== "") {
      const text = this.#highSurrogate + this.#text.slice(0, size);
      const whole = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.length - 1 : text.length;
      this.#text = this.#text.slice(size);
      this.#highSurrogate = text.slice(whole);
      this.#bytes = encodeUtf8(text.slice(0, whole));
    }
    const bytes = this.#bytes;
    this.#bytes = bytes.length > size ? bytes.subarray(size) : NO_BYTES;
    return bytes.length > size ? bytes.subarray(0, size) : bytes;
  }
}

let encoder: TextEncoder | undefined;

export function encodeUtf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}
