export { couldMatch } from "./could-match.ts";
export type { Cursor, CursorStatus } from "./cursor.ts";
export { prefixPattern } from "./prefix-pattern.ts";
