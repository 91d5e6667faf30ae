export { type IntegerRow, type IntegerRowOptions, IntegerRowStream } from "./integer-row-stream.ts";
export type { LineEnding, LineOptions } from "./line-machine.ts";
export { type LineRecord, LineRecordStream } from "./line-record-stream.ts";
export { LineStream } from "./line-stream.ts";
