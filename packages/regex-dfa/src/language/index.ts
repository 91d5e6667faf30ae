export { Dfa } from "./dfa.ts";
export type { DfaTable } from "./from-table.ts";
export type { DfaEdge, DfaState } from "./view.ts";
