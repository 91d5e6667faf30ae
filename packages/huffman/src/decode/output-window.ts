// The decoder's output: this run's in the workspace, and the earlier bytes that a match may copy.

import { ByteBuffer } from "../deflate/byte-buffer.ts";
import type { Checksum } from "../deflate/checksums.ts";
import { OUTPUT, WINDOW_SIZE } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";

export class OutputWindow {
  /** Where the next byte goes. */
  at: number = OUTPUT;
  /** The run stops once `at` has reached this. A match may pass it. */
  limit: number = OUTPUT;
  /** The lowest address that a match may copy from, after `recall`. */
  floor: number = OUTPUT;

  readonly #workspace: Workspace;
  readonly #checksum: Checksum;
  readonly #history = new ByteBuffer();
  #recalled = false;
  /** The checksum and size (modulo 2^32) of the member's bytes before the address `#summed`. */
  #sum: number;
  #size = 0;
  #summed = OUTPUT;

  constructor(workspace: Workspace, checksum: Checksum) {
    this.#workspace = workspace;
    this.#checksum = checksum;
    this.#sum = checksum.initial;
  }

  get isFull(): boolean {
    return this.at >= this.limit;
  }

  /** Begins a run with room for `size` bytes. */
  open(size: number): void {
    this.at = this.#summed = OUTPUT;
    this.limit = OUTPUT + size;
    this.floor = OUTPUT - Math.min(this.#history.length, WINDOW_SIZE);
    this.#recalled = false;
  }

  /** Ends a run, and returns a copy of its output, if there is any. */
  close(): Uint8Array<ArrayBuffer> | undefined {
    if (this.at === OUTPUT) return undefined;
    const { bytes } = this.#workspace;
    const history = this.#history;
    this.#updateSum();
    const recent = bytes.subarray(Math.max(this.floor, OUTPUT, this.at - WINDOW_SIZE), this.at);
    if (history.length + recent.length > 2 * WINDOW_SIZE || recent.length === WINDOW_SIZE) {
      history.keepLast(WINDOW_SIZE - recent.length);
    }
    history.append(recent);
    return bytes.slice(OUTPUT, this.at);
  }

  /** Puts the output of earlier runs before this run's. Runs without a match are spared the copy. */
  recall(): void {
    if (this.#recalled || this.floor >= OUTPUT) return;
    this.#workspace.bytes.set(this.#history.bytes.subarray(this.floor - OUTPUT), this.floor);
    this.#recalled = true;
  }

  /** Returns the checksum and size of the member that has ended, and forgets its bytes. */
  endMember(): { sum: number; size: number } {
    this.#updateSum();
    const member = { sum: this.#sum, size: this.#size };
    this.#sum = this.#checksum.initial;
    this.#size = 0;
    this.floor = this.at;
    this.release();
    return member;
  }

  release(): void {
    this.#history.release();
  }

  #updateSum(): void {
    this.#sum = this.#checksum.update(this.#sum, this.#workspace, this.#summed, this.at);
    this.#size = (this.#size + this.at - this.#summed) | 0;
    this.#summed = this.at;
  }
}
