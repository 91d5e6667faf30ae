import type { Position } from "../errors.ts";
import type { Output } from "../machines/machine.ts";
import { PositionTracker } from "../text/position-tracker.ts";
import { type TextChunk, TextMachine, type TextOptions } from "../text/text-machine.ts";
import { MachineStream } from "./machine-stream.ts";

class DecodeMachine extends TextMachine<string> {
  readonly #tracker = new PositionTracker();

  protected read(text: string, out: Output<string>): void {
    this.#tracker.advance(text);
    out.push(text);
  }

  protected finish(): void {}

  protected position(): Position {
    return this.#tracker.position;
  }
}

/**
 * Bytes to text. Its chunks are never empty and never part a surrogate pair. It holds only an unfinished
 * character.
 * @example A byte-order mark chooses UTF-16, even when it is cut in two
 * ```ts
 * import assert from "node:assert/strict";
 * import { collect, DecodeStream } from "@chunkproof/core";
 * const bytes = ReadableStream.from([Uint8Array.of(0xff), Uint8Array.of(0xfe, 0x68, 0, 0x69, 0)]);
 * assert.deepEqual(await collect(bytes.pipeThrough(new DecodeStream())), ["hi"]);
 * ```
 */
export class DecodeStream extends MachineStream<TextChunk, string> {
  constructor(options?: TextOptions) {
    super(new DecodeMachine(options));
  }
}
