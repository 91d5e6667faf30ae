// MaskFormatter against recorded calls of javax.swing.text.MaskFormatter.

import assert from "node:assert/strict";
import { ChunkproofError } from "@chunkproof/core";
import { MaskFormatter, type MaskFormatterOptions } from "@chunkproof/mask-format";
import type { Suite } from "../suite.ts";

interface Call {
  readonly mask: string;
  readonly options: MaskFormatterOptions;
  readonly call: "valueToString" | "stringToValue";
  readonly input: string | null;
}

interface Result {
  readonly output?: string | undefined;
  readonly errorOffset?: number | undefined;
}

/** For each code point of two units in the data, one of the same kind that Swing can hold in a slot. */
const STAND_INS = { "😀": "☺", 𝐀: "中", "𝟎": "٣" };

function resultOf({ mask, options, call, input }: Call): Result {
  try {
    return { output: new MaskFormatter(mask, options)[call](input!), errorOffset: undefined };
  } catch (error) {
    if (!(error instanceof ChunkproofError) || error.code !== "UNEXPECTED_INPUT") throw error;
    return { output: undefined, errorOffset: error.offset };
  }
}

function narrowed(text: string): string {
  return Object.entries(STAND_INS).reduce(
    (result, [wide, standIn]) => result.replaceAll(wide, standIn),
    text,
  );
}

/** Swing's result does not apply, so the row must behave as it does with characters of one unit. */
function checkWholeCodePoints(row: Call): void {
  const { output, errorOffset } = resultOf(row);
  const input = row.input!;
  assert.deepEqual(
    {
      output: output && narrowed(output),
      errorOffset: errorOffset && narrowed(input.slice(0, errorOffset)).length,
    },
    resultOf({ ...row, mask: narrowed(row.mask), input: narrowed(input) }),
  );
}

export async function run(suite: Suite): Promise<void> {
  for (const row of suite.rows<Call & Result>("mask/swing.jsonl")) {
    const name = JSON.stringify(row);
    if (/[\ud800-\udfff]/.test(row.mask + row.input)) {
      suite.remark("have surrogates, and are checked for whole code points instead of against Swing");
      await suite.check(name, () => checkWholeCodePoints(row));
    } else {
      const { output, errorOffset } = row;
      await suite.check(name, () => assert.deepEqual(resultOf(row), { output, errorOffset }));
    }
  }
}
