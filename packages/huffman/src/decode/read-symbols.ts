// Decodes the literals and matches of a block.
// Invariant: a symbol is read whole or not at all. The kernel only ever takes valid symbols, well clear of
// both ends, so the plain loop decides every wait and every error, with or without it.

import { END_OF_BLOCK } from "../deflate/format.ts";
import { DISTANCE_SHAPE, LITERAL_SHAPE, RESULT } from "../deflate/layout.ts";
import type { BitReader, Wait } from "./bit-reader.ts";
import { type BlockCodes, DISTANCE_SYMBOLS, LITERAL_SYMBOLS } from "./block-codes.ts";
import type { OutputWindow } from "./output-window.ts";

/** With fewer bits at hand, the kernel is not worth its tables. */
const LEAST_FOR_KERNEL = 8 * 64;
const LONGEST_MATCH = 258;

/** Returns what it waits for, or nothing at the end of the block. */
export function readSymbols(input: BitReader, output: OutputWindow, codes: BlockCodes): Wait | undefined {
  if (input.has(LEAST_FOR_KERNEL)) runKernel(input, output, codes);
  const { bytes } = input.workspace;
  while (!output.isFull) {
    const start = input.position;
    const entry = codes.literals.find(input.peek());
    const symbol = entry >> 4;
    if (!input.has(entry & 15)) return "input";
    input.position += entry & 15;
    if (symbol < END_OF_BLOCK) {
      bytes[output.at++] = symbol;
    } else if (symbol === END_OF_BLOCK) {
      return undefined;
    } else if (!copyMatch(input, output, codes, symbol)) {
      input.position = start;
      return "input";
    }
  }
  return "room";
}

/** Reads the rest of a match and copies it. Returns false if the input ends first. */
function copyMatch(input: BitReader, output: OutputWindow, codes: BlockCodes, symbol: number): boolean {
  if (symbol >= LITERAL_SYMBOLS) throw input.corrupt("an invalid literal or length code");
  const length = symbol === LITERAL_SYMBOLS - 1 ? LONGEST_MATCH : 3 + readRange(input, symbol - 257, 2);
  const entry = codes.distances.find(input.peek());
  if (!input.has(entry & 15)) return false;
  input.position += entry & 15;
  if (entry >> 4 >= DISTANCE_SYMBOLS) throw input.corrupt("an invalid distance code");
  const distance = 1 + readRange(input, entry >> 4, 1);
  if (!input.has(0)) return false;
  if (output.at - distance < output.floor) throw input.corrupt("a match reaches back before the start");

  output.recall();
  const { bytes } = input.workspace;
  const stop = output.at + length;
  for (let at = output.at; at < stop; at++) bytes[at] = bytes[at - distance]!;
  output.at = stop;
  return true;
}

/**
 * Lengths and distances are coded like floating-point numbers: `index` holds an exponent above the first
 * `precision` bits of the value, and the other bits follow in the input.
 */
function readRange(input: BitReader, index: number, precision: number): number {
  const extraBits = (index >> precision) - 1;
  if (extraBits <= 0) return index;
  return ((index - (extraBits << precision)) << extraBits) + input.read(extraBits);
}

function runKernel(input: BitReader, output: OutputWindow, { literals, distances }: BlockCodes): void {
  const { workspace } = input;
  const { kernels, words } = workspace;
  if (!kernels) return;
  if (workspace.tablesOf !== literals.id) {
    words.set(literals.shape, LITERAL_SHAPE / 4);
    words.set(distances.shape, DISTANCE_SHAPE / 4);
    kernels.buildTables();
    workspace.tablesOf = literals.id;
  }
  output.recall();
  input.position = kernels.readSymbols(input.position, input.end, output.at, output.limit, output.floor);
  output.at = words[RESULT / 4]!;
}
