import { codeLengths } from "../codes/code-lengths.ts";
import { LONGEST_CODE, reverseBits } from "../deflate/format.ts";

/** The optimal canonical code for the symbols of one block, or of its header. */
export interface BlockCode {
  /** For each symbol: its bits as they are written, shifted left by 4, plus their number. 0 if it is unused. */
  readonly codes: number[];
  /** The bits that all the counted symbols take. */
  readonly cost: number;
}

/** A sort key is a count above a symbol. */
const SYMBOL_BITS = 9;
const SYMBOL_MASK = 511;
const keys = /* @__PURE__ */ new Int32Array(512);

export function blockCode(counts: Int32Array, limit: number): BlockCode {
  let used = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol]! > 0) keys[used++] = (counts[symbol]! << SYMBOL_BITS) | symbol;
  }
  keys.subarray(0, used).sort();
  const weights: number[] = [];
  for (let i = 0; i < used; i++) weights.push(keys[i]! >> SYMBOL_BITS);
  const lengths = codeLengths(weights, limit);

  const codes = new Array<number>(counts.length).fill(0);
  const nextCode = new Array<number>(LONGEST_CODE + 1).fill(0);
  let cost = 0;
  for (let i = used - 1, code = 0, previous = 0; i >= 0; i--, code++) {
    const length = lengths[i]!;
    if (length > previous) {
      code <<= length - previous;
      nextCode[length] = code;
      previous = length;
    }
    codes[keys[i]! & SYMBOL_MASK] = length;
    cost += length * weights[i]!;
  }
  for (let symbol = 0; symbol < codes.length; symbol++) {
    const length = codes[symbol]!;
    if (length > 0) codes[symbol] = (reverseBits(nextCode[length]!++, length) << 4) | length;
  }
  return { codes, cost };
}
