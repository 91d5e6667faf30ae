// Reads a triangle line by line. A reader of tokens that swallowed line ends once turned "34\r\n10" into
// 3410; IntegerRowStream keeps the rows apart wherever the chunks are cut.

import type { TextChunk } from "@chunkproof/core";
import { type IntegerRow, IntegerRowStream } from "@chunkproof/line-reader";
import { Triangle, wrongWidth } from "./triangle.ts";

export interface Options {
  /** Whether to keep the best path, and every number. Either needs more memory than one row. */
  readonly path?: boolean;
  readonly flat?: boolean;
  readonly encoding?: string;
  /** Hears of each line that was passed over. */
  note?(line: number, message: string): void;
}

export interface Solution {
  readonly sum: bigint;
  readonly path: bigint[];
  readonly flat: bigint[];
}

export async function solve(input: ReadableStream<TextChunk>, options: Options = {}): Promise<Solution> {
  const { encoding, note = () => {} } = options;
  const rows = input.pipeThrough(
    new IntegerRowStream({
      bigint: true,
      encoding,
      onTitle: ({ line }) => note(line, "passed over a title"),
    }),
  );
  const triangle = new Triangle(options.path ?? false);
  const kept: bigint[][] = [];
  for await (const row of withoutRowCount(rows, note)) {
    triangle.add(row);
    if (options.flat) kept.push(row.values);
  }
  return { ...triangle.result(), flat: kept.flat() };
}

type Row = IntegerRow<bigint>;

/**
 * Contest files give the number of rows first, which shows as two rows of one number. A triangle with a
 * short second row starts alike, so the count must come true.
 */
async function* withoutRowCount(
  rows: AsyncIterable<Row>,
  note: NonNullable<Options["note"]>,
): AsyncGenerator<Row> {
  let first: Row | undefined;
  let top: Row | undefined;
  let seen = 0;
  for await (const row of rows) {
    seen++;
    const width = row.values.length;
    if (seen === 1 && width === 1) {
      first = row; // The top or the count: the next row tells.
      continue;
    }
    if (seen === 2 && width === 1) top = row;
    if (seen === 2 && width > 1) yield first!;
    if (seen === 3 && top && width === 3) throw wrongWidth(top, 2);
    yield row;
  }
  if (first && seen === 1) yield first;
  if (!first || !top) return;
  const [count] = first.values;
  if (count !== BigInt(seen - 1))
    throw wrongWidth(
      top,
      2,
      `if the ${count} on line ${first.line} counts the rows, it should be ${seen - 1}`,
    );
  note(first.line, "passed over the row count");
}
