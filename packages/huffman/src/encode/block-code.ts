import { codeLengths } from "../codes/code-lengths.ts";
import { LONGEST_CODE, reverseBits } from "../deflate/format.ts";
import { COUNTS } from "../deflate/layout.ts";
import type { Workspace } from "../deflate/workspace.ts";

/** A sort key is a count above a symbol. */
const SYMBOL_BITS = 9;
const SYMBOL_MASK = 511;

/**
 * Builds the optimal canonical code of at most `limit` bits for the first `symbols` words at COUNTS, of which
 * two or more are not 0. Writes a word for each to `address`, and returns the bits that all counted symbols take.
 */
export function buildCode(
  { words, kernels }: Workspace,
  symbols: number,
  limit: number,
  address: number,
): number {
  // The kernel leaves the rare code that must be shortened to plain code.
  const kernelCost = kernels?.buildCode(symbols, limit, address);
  if (kernelCost) return kernelCost;

  const keys: number[] = [];
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = words[COUNTS / 4 + symbol]!;
    if (count > 0) keys.push((count << SYMBOL_BITS) | symbol);
  }
  keys.sort((a, b) => a - b);
  const weights = keys.map((key) => key >> SYMBOL_BITS);
  const lengths = codeLengths(weights, limit);

  const codes = words.subarray(address / 4, address / 4 + symbols).fill(0);
  const nextCode = new Array<number>(LONGEST_CODE + 1).fill(0);
  let cost = 0;
  // `code` counts down, aligned to 15 bits, so the last one that is kept for a length is the first of that length.
  for (let i = 0, code = 1 << LONGEST_CODE; i < keys.length; i++) {
    const length = lengths[i]!;
    code -= 1 << (LONGEST_CODE - length);
    nextCode[length] = code >> (LONGEST_CODE - length);
    codes[keys[i]! & SYMBOL_MASK] = length;
    cost += length * weights[i]!;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = codes[symbol]!;
    if (length > 0) codes[symbol] = (reverseBits(nextCode[length]!++, length) << 4) | length;
  }
  return cost;
}
