// Drives the decoder in runs, each of which fills the workspace's output at most once.
// Invariant: a run's output is emitted before its error, and after the run has left the workspace.

import type { Failure, Machine, Output, Status } from "@chunkproof/core";
import { countOption, NO_BYTES } from "@chunkproof/core/internal";
import { binaryChunk, faultAt } from "../binary-input.ts";
import { checksumOf, formatOption, type HuffmanFormat } from "../deflate/format.ts";
import { INPUT_SIZE, OUTPUT_SIZE } from "../deflate/layout.ts";
import { sharedWorkspace, type Workspace } from "../deflate/workspace.ts";
import { BitReader, type Reading, type Wait } from "./bit-reader.ts";
import { OutputWindow } from "./output-window.ts";
import { readContainer } from "./read-container.ts";

export interface HuffmanDecodeOptions {
  /** The default is `"gzip"`. */
  readonly format?: HuffmanFormat;
  /** The most bytes to emit. If the data holds more, a `LIMIT` error follows them. The default is no limit. */
  readonly maxOutput?: number;
}

export class DecodeMachine implements Machine<Uint8Array, Uint8Array<ArrayBuffer>> {
  readonly #maxOutput: number;
  readonly #input: BitReader;
  readonly #output: OutputWindow;
  readonly #reading: Reading<never>;
  #wait: Wait = "input";
  /** What is left of the chunk being read. */
  #rest = NO_BYTES;
  #emitted = 0;

  constructor(options: HuffmanDecodeOptions = {}, workspace: Workspace = sharedWorkspace()) {
    const format = formatOption(options.format);
    this.#maxOutput = countOption("maxOutput", options.maxOutput, Infinity);
    this.#input = new BitReader(workspace);
    this.#output = new OutputWindow(workspace, checksumOf(format));
    this.#reading = readContainer(format, this.#input, this.#output);
  }

  push(chunk: Uint8Array, out: Output<Uint8Array<ArrayBuffer>>): Status {
    this.#rest = binaryChunk(chunk);
    return this.resume(out);
  }

  resume(out: Output<Uint8Array<ArrayBuffer>>): Status {
    const input = this.#input;
    const allowed = this.#maxOutput - this.#emitted;
    const slice = this.#rest.length > INPUT_SIZE ? this.#rest.subarray(0, INPUT_SIZE) : this.#rest;
    input.open(slice);
    // With room for one byte too many, the run stops at the very symbol that breaks the limit.
    this.#output.open(Math.min(OUTPUT_SIZE, allowed + 1));
    let failure: Failure | undefined;
    try {
      this.#wait = this.#reading.next().value;
    } catch (error) {
      failure = { error };
    }
    let bytes = this.#output.close();
    if (bytes && bytes.length > allowed) {
      bytes = bytes.slice(0, allowed);
      const fault = `the output passes ${this.#maxOutput} bytes`;
      failure = { error: faultAt("LIMIT", fault, input.byteOffset(input.position - 1), "raise maxOutput") };
    }
    const used = slice.length - input.close();
    this.#rest = used < this.#rest.length ? this.#rest.subarray(used) : NO_BYTES;
    this.#emitted += bytes?.length ?? 0;

    if (bytes?.length) out.push(bytes);
    if (failure) throw failure.error;
    return this.#wait === "room" || this.#rest.length > 0 ? "paused" : undefined;
  }

  end(): Status {
    if (this.#wait === "end") return;
    const byteOffset = this.#input.byteOffset(this.#input.end);
    throw faultAt(
      "TRUNCATED",
      "the compressed data ends early",
      byteOffset,
      "check that it was copied whole",
    );
  }

  dispose(): void {
    this.#rest = NO_BYTES;
    this.#output.release();
  }
}
