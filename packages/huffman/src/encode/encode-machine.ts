// Cuts the input into blocks, and wraps them in a header and a trailer.
// Invariant: unless each chunk is flushed, a block starts at every multiple of BLOCK_SIZE and nowhere else.

import type { Machine, Output, Status } from "@chunkproof/core";
import { choiceOption } from "@chunkproof/core/internal";
import { ByteBuffer } from "../deflate/byte-buffer.ts";
import type { Checksum } from "../deflate/checksums.ts";
import { checksumOf, formatOption, type HuffmanFormat } from "../deflate/format.ts";
import { INPUT, INPUT_SIZE } from "../deflate/layout.ts";
import { sharedWorkspace, type Workspace } from "../deflate/workspace.ts";
import { BitWriter } from "./bit-writer.ts";
import { ByteInput } from "./byte-input.ts";
import { writeBlock } from "./write-block.ts";

export interface HuffmanEncodeOptions {
  /** The default is `"gzip"`. */
  readonly format?: HuffmanFormat;
  /**
   * With `"block"`, the default, input waits until a block is full, and the output is the same however the
   * input was cut. With `"chunk"`, each chunk can be decoded as soon as it has been written.
   */
  readonly flush?: "block" | "chunk";
}

/** Each block costs a header and a code, but a small one follows changes in the data more closely. */
export const BLOCK_SIZE: number = 24 * 1024;

const HEADERS: Record<HuffmanFormat, readonly number[]> = {
  // The signature, DEFLATE, no flags, no time, no extra flags, an unknown system.
  gzip: [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255],
  // DEFLATE with a 32 KiB window, and the fastest level.
  deflate: [0x78, 0x01],
  "deflate-raw": [],
};

export class EncodeMachine implements Machine<string | Uint8Array, Uint8Array<ArrayBuffer>> {
  readonly #format: HuffmanFormat;
  readonly #flushesChunks: boolean;
  readonly #checksum: Checksum;
  readonly #writer: BitWriter;
  readonly #input = new ByteInput();
  /** The start of the next block. */
  readonly #held = new ByteBuffer();
  #sum: number;
  #size = 0;
  #started = false;
  #ending = false;

  constructor(options: HuffmanEncodeOptions = {}, workspace: Workspace = sharedWorkspace()) {
    this.#format = formatOption(options.format);
    this.#flushesChunks = choiceOption("flush", options.flush, ["block", "chunk"]) === "chunk";
    this.#checksum = checksumOf(this.#format);
    this.#sum = this.#checksum.initial;
    this.#writer = new BitWriter(workspace);
  }

  push(chunk: string | Uint8Array, out: Output<Uint8Array<ArrayBuffer>>): Status {
    this.#input.add(chunk);
    return this.#input.isEmpty ? undefined : this.resume(out);
  }

  end(out: Output<Uint8Array<ArrayBuffer>>): Status {
    this.#ending = true;
    this.#input.end();
    return this.resume(out);
  }

  resume(out: Output<Uint8Array<ArrayBuffer>>): Status {
    const slice = this.#input.take(INPUT_SIZE - this.#held.length);
    const drains = this.#input.isEmpty && (this.#ending || this.#flushesChunks);
    if (this.#started && !drains && this.#held.length + slice.length < BLOCK_SIZE) {
      this.#held.append(slice);
    } else {
      const bytes = this.#run(slice, drains);
      if (bytes.length > 0) out.push(bytes);
    }
    return this.#input.isEmpty ? undefined : "paused";
  }

  dispose(): void {
    this.#held.release();
  }

  /** Encodes the full blocks among the held bytes and `slice`; with `drains`, the rest too. */
  #run(slice: Uint8Array, drains: boolean): Uint8Array<ArrayBuffer> {
    const writer = this.#writer;
    const { workspace } = writer;
    const end = INPUT + this.#held.length + slice.length;
    workspace.bytes.set(this.#held.bytes, INPUT);
    workspace.bytes.set(slice, end - slice.length);
    writer.open();
    if (!this.#started) for (const byte of HEADERS[this.#format]) writer.write(byte, 8);
    this.#started = true;

    let at = INPUT;
    for (; at + BLOCK_SIZE <= end; at += BLOCK_SIZE) writeBlock(writer, at, at + BLOCK_SIZE, false);
    if (drains && (at < end || this.#ending)) {
      writeBlock(writer, at, end, this.#ending);
      at = end;
    }
    this.#sum = this.#checksum.update(this.#sum, workspace, INPUT, at);
    this.#size = (this.#size + at - INPUT) | 0;
    this.#held.length = 0;
    this.#held.append(workspace.bytes.subarray(at, end));

    if (this.#ending) this.#writeTrailer();
    // An empty stored block pushes out the bits of an unfinished byte.
    else if (drains && writer.padding > 0) writeBlock(writer, end, end, false);
    return writer.close();
  }

  #writeTrailer(): void {
    const writer = this.#writer;
    const writeWord = (word: number, shifts: readonly number[]): void => {
      for (const shift of shifts) writer.write((word >>> shift) & 255, 8);
    };
    writer.align();
    if (this.#format === "deflate") writeWord(this.#sum, [24, 16, 8, 0]);
    if (this.#format === "gzip") for (const word of [this.#sum, this.#size]) writeWord(word, [0, 8, 16, 24]);
  }
}
