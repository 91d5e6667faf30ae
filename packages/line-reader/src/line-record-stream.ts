import { MachineStream, type Output, type TextChunk } from "@chunkproof/core";
import { itemConstructor } from "@chunkproof/core/internal";
import { type LineEnding, LineMachine, type LineOptions } from "./line-machine.ts";

export interface LineRecord {
  readonly text: string;
  readonly ending: LineEnding;
  /** Counts from 1, skipped lines included. */
  readonly line: number;
  /** Where the line starts in the decoded text, in UTF-16 code units. */
  readonly offset: number;
}

const PlainRecord = /* @__PURE__ */ itemConstructor<LineRecord, [string, LineEnding, number, number]>(
  function (text, ending, line, offset) {
    this.text = text;
    this.ending = ending;
    this.line = line;
    this.offset = offset;
  },
);

class LineRecordMachine extends LineMachine<LineRecord> {
  protected emit(
    text: string,
    start: number,
    end: number,
    ending: LineEnding,
    out: Output<LineRecord>,
  ): void {
    const record = new PlainRecord(text.slice(start, end), ending, this.line, this.lineOffset);
    out.push(record);
  }
}

/**
 * Emits each line with its ending and position, so that `text + ending` rebuilds the input. A line that
 * ends in a CR waits for the next character, which may be an LF.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { collect } from "@chunkproof/core";
 * import { LineRecordStream } from "@chunkproof/line-reader";
 * const records = ReadableStream.from(["one\r", "\ntwo"]).pipeThrough(new LineRecordStream());
 * assert.deepEqual(await collect(records), [
 *   { text: "one", ending: "\r\n", line: 1, offset: 0 },
 *   { text: "two", ending: "", line: 2, offset: 5 },
 * ]);
 * ```
 */
export class LineRecordStream extends MachineStream<TextChunk, LineRecord> {
  constructor(options: LineOptions = {}) {
    super(new LineRecordMachine(options, true));
  }
}
