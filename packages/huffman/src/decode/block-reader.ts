import { DYNAMIC, FIXED, STORED } from "../deflate/format.ts";
import type { BitReader, Reading } from "./bit-reader.ts";
import { type BlockCodes, DynamicCodes, fixedCodes } from "./block-codes.ts";
import type { OutputWindow } from "./output-window.ts";
import { readSymbols } from "./read-symbols.ts";

/** Reads raw DEFLATE. */
export class BlockReader {
  readonly #input: BitReader;
  readonly #output: OutputWindow;
  #dynamicCodes: DynamicCodes | undefined;

  constructor(input: BitReader, output: OutputWindow) {
    this.#input = input;
    this.#output = output;
  }

  /** Reads up to the byte boundary after the last block. */
  *read(): Reading {
    const input = this.#input;
    for (let last = false; !last; ) {
      while (!input.has(3)) yield "input";
      last = input.read(1) === 1;
      const type = input.read(2);
      if (type === STORED) {
        yield* this.#readStored();
        continue;
      }
      let codes: BlockCodes;
      if (type === FIXED) {
        codes = fixedCodes();
      } else if (type === DYNAMIC) {
        codes = this.#dynamicCodes ??= new DynamicCodes();
        yield* this.#dynamicCodes.read(input);
      } else {
        throw input.corrupt("an invalid block type");
      }
      for (let wait = readSymbols(input, this.#output, codes); wait; ) {
        yield wait;
        wait = readSymbols(input, this.#output, codes);
      }
    }
    input.align();
  }

  *#readStored(): Reading {
    const input = this.#input;
    const output = this.#output;
    input.align();
    while (!input.has(32)) yield "input";
    let left = input.read(16);
    if (input.read(16) !== (left ^ 0xffff)) throw input.corrupt("a stored block's two lengths differ");
    while (left > 0) {
      while (!input.has(8)) yield "input";
      const from = input.position >> 3;
      const count = Math.min(left, (input.end >> 3) - from, output.limit - output.at);
      input.workspace.bytes.copyWithin(output.at, from, from + count);
      input.position += 8 * count;
      output.at += count;
      left -= count;
      if (output.isFull) yield "room";
    }
  }
}
