import type { Program } from "../dfa/program.ts";
import type { Syntax } from "../syntax/tree.ts";

/** A pattern, ready to search with. */
export interface CompiledPattern {
  readonly syntax: Syntax;
  readonly program: Program;
  /** The text of every match, if the pattern is a plain literal. Its matches then need no decoding. */
  readonly literal: string | undefined;
  /** The flags `y` and `d`. The others are applied in the syntax. */
  readonly sticky: boolean;
  readonly hasIndices: boolean;
}
