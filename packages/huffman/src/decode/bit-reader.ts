// Reads bits from the workspace, least significant first.
// Invariant: what lies past `end` is garbage. It may be peeked at, but nothing may depend on it.

import type { ChunkproofError } from "@chunkproof/core";
import { faultAt } from "../binary-input.ts";
import { INPUT } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";

/** What the decoder waits for. With `"end"`, what it has read is complete, and the input may end. */
export type Wait = "input" | "room" | "end";

/** A part of the decoder, which yields whenever it must wait. */
export type Reading<Result = void> = Generator<Wait, Result, void>;

/** The longest thing that is read at once, a match of 48 bits, spans fewer bytes than this. */
const CARRIED = 8;

export class BitReader {
  readonly workspace: Workspace;
  /** Addresses counted in bits. */
  position: number = 8 * INPUT;
  end: number = 8 * INPUT;
  /** The unread bytes of the last run, and the offset of the first of them in the stream. */
  readonly #carry = new Uint8Array(CARRIED);
  #origin = 0;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Begins a run over what was carried, and then `slice`. */
  open(slice: Uint8Array): void {
    const { bytes } = this.workspace;
    bytes.set(this.#carry, INPUT);
    bytes.set(slice, this.end >> 3);
    this.end += 8 * slice.length;
  }

  /** Ends a run. Returns how many bytes at the end of the slice are neither read nor carried. */
  close(): number {
    const from = this.position >> 3;
    const unread = (this.end >> 3) - from;
    const carried = Math.min(unread, CARRIED);
    for (let i = 0; i < carried; i++) this.#carry[i] = this.workspace.bytes[from + i]!;
    this.#origin += from - INPUT;
    this.position = 8 * INPUT + (this.position & 7);
    this.end = 8 * (INPUT + carried);
    return unread - carried;
  }

  /** The offset in the stream of the byte that holds the bit at `position`. */
  byteOffset(position: number = this.position): number {
    return this.#origin + (position >> 3) - INPUT;
  }

  has(count: number): boolean {
    return this.position + count <= this.end;
  }

  /** The next 25 bits at least. */
  peek(): number {
    return this.workspace.view.getInt32(this.position >> 3, true) >> (this.position & 7);
  }

  /** Reads up to 24 bits, even past the end. */
  read(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  /** Waits for up to 24 bits, and reads them. */
  *take(count: number): Reading<number> {
    while (!this.has(count)) yield "input";
    return this.read(count);
  }

  /** Skips to a byte boundary. */
  align(): void {
    this.position = (this.position + 7) & ~7;
  }

  /** The error for damage. It points at the last bit read, unless `byteOffset` says otherwise. */
  corrupt(fault: string, byteOffset: number = this.byteOffset(this.position - 1)): ChunkproofError {
    return faultAt("CORRUPT", fault, byteOffset, "the data is damaged, or is in another format");
  }
}
