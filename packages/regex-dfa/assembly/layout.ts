// The memory layout, which src/kernel/layout.ts repeats.

// The flags of a cell; see src/dfa/lazy-dfa.ts.
export const MATCHED = 1;
export const DEAD = 2;
export const FAILED = (0 << 2) | DEAD;

// The result: where the open attempt started, and how far its walk has come.
export const RESULT: usize = 64;
export const RESULT_START: usize = 0;
export const RESULT_AT: usize = 4;
export const RESULT_ROW: usize = 8;
export const RESULT_MATCH_END: usize = 12;
export const RESULT_MATCH_ROW: usize = 16;
export const RESULT_CREDIT: usize = 20;

// A program. Its fixed part holds settings, the filter, and the columns of the characters below 0x800.
export const UNICODE: usize = 0;
export const RULE_COLUMN: usize = 4;
export const RUN_COUNT: usize = 8;
export const RUN_STARTS: usize = 12;
export const RUN_COLUMNS: usize = 16;
export const START_ROWS: usize = 20;
export const HAS_CONTEXTS: usize = 24;
export const RULE_STOPS: usize = 28;
export const TABLE: usize = 32;
export const FILTER_KIND: usize = 36;
export const LEAD_LENGTH: usize = 40;
export const DISTANCES: usize = 44;
export const FILTER_TABLES: usize = 64;
export const LEAD_BYTES: usize = 160;
export const SMALL_COLUMNS: usize = 416;
