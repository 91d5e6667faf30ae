import { runMachine } from "@chunkproof/core";
import { HuffmanCode, HuffmanEncodeStream } from "@chunkproof/huffman";

export interface Coding {
  readonly rows: { readonly symbol: string; readonly count: number; readonly bits: string }[];
  /** The text's size in bits. `fixed` and `huffman` leave out the table that a reader would need. */
  readonly sizes: Readonly<Record<"utf8" | "fixed" | "huffman" | "gzip", number>>;
  /** Absent if the tree is empty, or too large to draw. */
  readonly dot: string | undefined;
}

export const MOST_SYMBOLS_DRAWN = 80;

export function encode({ text }: { readonly text: string }): Coding {
  const chars = [...text];
  const counts = new Map<string, number>();
  for (const char of chars) counts.set(char, (counts.get(char) ?? 0) + 1);
  const code = HuffmanCode.fromWeights(counts);
  const bytes = new TextEncoder().encode(text);
  const gzip = runMachine(new HuffmanEncodeStream().machine, [bytes]);
  return {
    rows: code.symbols.map((symbol) => ({ symbol, count: counts.get(symbol)!, bits: code.bitsOf(symbol)! })),
    sizes: {
      utf8: 8 * bytes.length,
      fixed: chars.length * Math.ceil(Math.log2(Math.max(2, counts.size))),
      huffman: code.cost,
      gzip: 8 * gzip.reduce((sum, { length }) => sum + length, 0),
    },
    dot: counts.size > 0 && counts.size <= MOST_SYMBOLS_DRAWN ? code.toDot() : undefined,
  };
}
