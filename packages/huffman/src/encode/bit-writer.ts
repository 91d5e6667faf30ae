// Writes bits to the workspace, least significant first.
// Invariant: the bits of the current byte that lie at or above `position` are zero.

import { OUTPUT } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";

export class BitWriter {
  readonly workspace: Workspace;
  /** An address counted in bits. */
  position: number = 8 * OUTPUT;
  #unfinishedByte = 0;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** How many bits are left to the next byte boundary. */
  get padding(): number {
    return -this.position & 7;
  }

  /** Begins a run. */
  open(): void {
    this.workspace.bytes[OUTPUT] = this.#unfinishedByte;
  }

  /** Ends a run, and returns a copy of its whole bytes. */
  close(): Uint8Array<ArrayBuffer> {
    const { bytes } = this.workspace;
    const end = this.position >> 3;
    this.#unfinishedByte = bytes[end]!;
    this.position = 8 * OUTPUT + (this.position & 7);
    return bytes.slice(OUTPUT, end);
  }

  /** Writes up to 16 bits. */
  write(value: number, count: number): void {
    const { bytes, view } = this.workspace;
    const at = this.position >> 3;
    view.setInt32(at, bytes[at]! | (value << (this.position & 7)), true);
    this.position += count;
  }

  /** Writes a code in the form of those at CODES. */
  writeCode(code: number): void {
    this.write(code >> 4, code & 15);
  }

  /** Pads to a byte boundary. */
  align(): void {
    this.write(0, this.padding);
  }

  /** At a byte boundary, writes a range of the workspace. */
  copy(from: number, to: number): void {
    const { bytes } = this.workspace;
    bytes.copyWithin(this.position >> 3, from, to);
    this.position += 8 * (to - from);
    bytes[this.position >> 3] = 0;
  }
}
