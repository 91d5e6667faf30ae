import { NO_BYTES } from "@chunkproof/core/internal";

/** Bytes that a stream keeps between runs. The room doubles as needed, so a small stream stays small. */
export class ByteBuffer {
  #room = NO_BYTES;
  length = 0;

  get bytes(): Uint8Array {
    return this.#room.subarray(0, this.length);
  }

  append(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.#room.length) {
      const room = new Uint8Array(Math.max(length, 2 * this.#room.length));
      room.set(this.bytes);
      this.#room = room;
    }
    this.#room.set(bytes, this.length);
    this.length = length;
  }

  /** Drops all but the last `count` bytes. */
  keepLast(count: number): void {
    this.#room.copyWithin(0, this.length - count, this.length);
    this.length = count;
  }

  /** Drops the bytes and their room. */
  release(): void {
    this.#room = NO_BYTES;
    this.length = 0;
  }
}
