// Writes a range of the workspace as one DEFLATE block.

import { DYNAMIC, END_OF_BLOCK, LONGEST_CODE, STORED } from "../deflate/format.ts";
import { CODES, COUNTS } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";
import type { BitWriter } from "./bit-writer.ts";
import { blockCode } from "./block-code.ts";
import { BlockHeader } from "./block-header.ts";

/** No dynamic block is as small as a stored one of this many bytes. */
const ALWAYS_STORED = 4;

/** Writes a dynamic block or a stored one, whichever is smaller. */
export function writeBlock(writer: BitWriter, from: number, to: number, last: boolean): void {
  const size = to - from;
  writer.write(last ? 1 : 0, 1);
  if (size > ALWAYS_STORED) {
    const code = blockCode(countSymbols(writer.workspace, from, to), LONGEST_CODE);
    const header = new BlockHeader(code);
    const storedCost = ((writer.padding - 2) & 7) + 32 + 8 * size;
    if (header.cost + code.cost < storedCost) {
      writer.write(DYNAMIC, 2);
      header.write(writer);
      writeSymbols(writer, code.codes, from, to);
      return;
    }
  }
  writer.write(STORED, 2);
  writer.align();
  writer.write(size, 16);
  writer.write(size ^ 0xffff, 16);
  writer.copy(from, to);
}

function countSymbols({ bytes, words, kernels }: Workspace, from: number, to: number): Int32Array {
  const counts = words.subarray(COUNTS / 4, COUNTS / 4 + END_OF_BLOCK + 1);
  if (kernels) {
    kernels.countBytes(from, to);
  } else {
    counts.fill(0);
    for (let at = from; at < to; at++) counts[bytes[at]!]!++;
  }
  counts[END_OF_BLOCK] = 1;
  return counts;
}

function writeSymbols(writer: BitWriter, codes: readonly number[], from: number, to: number): void {
  const { bytes, words, kernels } = writer.workspace;
  if (kernels) {
    words.set(codes, CODES / 4);
    writer.position = kernels.writeLiterals(from, to, writer.position);
  } else {
    for (let at = from; at < to; at++) {
      const code = codes[bytes[at]!]!;
      writer.write(code >> 4, code & 15);
    }
  }
  writer.write(codes[END_OF_BLOCK]! >> 4, codes[END_OF_BLOCK]! & 15);
}
