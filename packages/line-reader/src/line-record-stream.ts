import { MachineStream, type Output, type TextChunk } from "@chunkproof/core";
import { type LineEnding, LineMachine, type LineOptions } from "./line-machine.ts";

export interface LineRecord {
  readonly text: string;
  readonly ending: LineEnding;
  /** Counts from 1, skipped lines included. */
  readonly line: number;
  /** Where the line starts in the decoded text, in UTF-16 code units. */
  readonly offset: number;
}

class LineRecordMachine extends LineMachine<LineRecord> {
  protected emit(
    text: string,
    start: number,
    end: number,
    ending: LineEnding,
    out: Output<LineRecord>,
  ): void {
    out.push({ text: text.slice(start, end), ending, line: this.line, offset: this.lineOffset });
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
