// The inner loops of the byte streams. Each has a plain twin in src/, and src/deflate/layout.ts maps the memory.

export { buildCode } from "./block-code";
export { adler32, foldCrc32 } from "./checksums";
export { buildTables } from "./decode-tables";
export { readSymbols } from "./decode";
export { countBytes, writeLiterals } from "./encode";
