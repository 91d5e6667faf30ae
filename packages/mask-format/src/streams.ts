import { ChunkproofError, type Machine, MachineStream, type Position } from "@chunkproof/core";
import { choiceOption, positionIn, quote } from "@chunkproof/core/internal";
import type { FormatResult, InputMask } from "./input-mask.ts";
import { charAt } from "./reading/characters.ts";

/** A whole value: a string, or a line record or token, whose position then goes into errors. */
export type MaskValue = string | ({ readonly text: string } & Partial<Position>);

export interface MaskStreamOptions {
  /** For an incomplete or rejected value: fail (the default), pass it on unchanged, or leave it out. */
  readonly onInvalid?: "error" | "keep" | "skip" | undefined;
}

/**
 * Formats each whole value, and holds nothing back. Errors count plain strings as lines from 1.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { collect } from "@chunkproof/core";
 * import { Mask, MaskStream } from "@chunkproof/mask-format";
 * const stream = new MaskStream(new Mask("###-##"), { onInvalid: "keep" });
 * assert.deepEqual(await collect(ReadableStream.from(["12345", "n/a"]).pipeThrough(stream)), ["123-45", "n/a"]);
 * ```
 */
export class MaskStream extends MachineStream<MaskValue, string> {
  constructor(mask: InputMask, options: MaskStreamOptions = {}) {
    super(maskMachine(mask, "text", options));
  }
}

/** Like {@link MaskStream}, but emits the contents of the slots, without the literals. */
export class UnmaskStream extends MachineStream<MaskValue, string> {
  constructor(mask: InputMask, options: MaskStreamOptions = {}) {
    super(maskMachine(mask, "raw", options));
  }
}

function maskMachine(
  mask: InputMask,
  field: "text" | "raw",
  options: MaskStreamOptions,
): Machine<MaskValue, string> {
  if (typeof mask?.format !== "function") {
    throw new ChunkproofError(
      "UNSUPPORTED",
      'the mask must be a Mask or a RegexMask, as in new Mask("##-##")',
    );
  }
  const onInvalid = choiceOption("onInvalid", options.onInvalid, ["error", "keep", "skip"]);
  let count = 0;
  return {
    push(item, out) {
      count++;
      const value = typeof item === "string" ? item : item?.text;
      if (typeof value !== "string") {
        const reason =
          "a mask takes whole values, as strings or with a text field; put a LineStream before it";
        throw new ChunkproofError("UNEXPECTED_INPUT", reason, { line: count });
      }
      const result = mask.format(value);
      if (result.status === "complete") out.push(result[field]);
      else if (onInvalid === "keep") out.push(value);
      else if (onInvalid === "error")
        throw invalidValue(value, result, typeof item === "string" ? {} : item, count);
    },
  };
}

function invalidValue(
  value: string,
  { status, index }: FormatResult,
  { offset, line, column }: Partial<Position>,
  count: number,
): ChunkproofError {
  const fault =
    status === "rejected"
      ? `${quote(charAt(value, index))} in ${quote(value)} does not fit the mask`
      : `${quote(value)} is too short for the mask`;
  // A token may span lines.
  const inside = positionIn(value, index);
  return new ChunkproofError(
    "UNEXPECTED_INPUT",
    `${fault}; correct it, or set onInvalid to "keep" or "skip"`,
    {
      ...(offset === undefined ? {} : { offset: offset + index }),
      line: (line ?? count) + inside.line - 1,
      column: inside.line > 1 ? inside.column : (column ?? 1) + index,
    },
  );
}
