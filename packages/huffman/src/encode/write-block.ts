// Writes a range of the workspace as one DEFLATE block.

import { DYNAMIC, END_OF_BLOCK, LONGEST_CODE, STORED } from "../deflate/format.ts";
import { CODES, COUNTS } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";
import type { BitWriter } from "./bit-writer.ts";
import { buildCode } from "./block-code.ts";
import { BlockHeader } from "./block-header.ts";

/** No dynamic block is as small as a stored one of this many bytes. */
const ALWAYS_STORED = 4;

/** Writes a dynamic block or a stored one, whichever is smaller. */
export function writeBlock(writer: BitWriter, from: number, to: number, last: boolean): void {
  const size = to - from;
  writer.write(last ? 1 : 0, 1);
  if (size > ALWAYS_STORED) {
    countSymbols(writer.workspace, from, to);
    const cost = buildCode(writer.workspace, END_OF_BLOCK + 1, LONGEST_CODE, CODES);
    const header = new BlockHeader(writer.workspace);
    const storedCost = ((writer.padding - 2) & 7) + 32 + 8 * size;
    if (header.cost + cost < storedCost) {
      writer.write(DYNAMIC, 2);
      header.write(writer);
      writeSymbols(writer, from, to);
      return;
    }
  }
  writer.write(STORED, 2);
  writer.align();
  writer.write(size, 16);
  writer.write(size ^ 0xffff, 16);
  writer.copy(from, to);
}

function countSymbols({ bytes, words, kernels }: Workspace, from: number, to: number): void {
  if (kernels) {
    kernels.countBytes(from, to);
  } else {
    words.fill(0, COUNTS / 4, COUNTS / 4 + END_OF_BLOCK);
    for (let at = from; at < to; at++) words[COUNTS / 4 + bytes[at]!]!++;
  }
  words[COUNTS / 4 + END_OF_BLOCK] = 1;
}

function writeSymbols(writer: BitWriter, from: number, to: number): void {
  const { bytes, words, kernels } = writer.workspace;
  if (kernels) writer.position = kernels.writeLiterals(from, to, writer.position);
  else for (let at = from; at < to; at++) writer.writeCode(words[CODES / 4 + bytes[at]!]!);
  writer.writeCode(words[CODES / 4 + END_OF_BLOCK]!);
}
