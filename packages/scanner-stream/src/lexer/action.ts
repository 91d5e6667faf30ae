// What becomes of a rule's match.

import type { TextWindow } from "@chunkproof/core/internal";
import type { Rule, Token } from "./token.ts";

export interface Action {
  readonly type: string;
  readonly skip: boolean;
  readonly value: Rule["value"];
  readonly move: Move | undefined;
}

export type Move = { readonly kind: "push" | "next"; readonly to: string } | { readonly kind: "pop" };

export function tokenOf(
  { type, value }: Action,
  text: string,
  offset: number,
  { line, lineStart }: TextWindow["lines"],
): Token {
  return {
    type,
    text,
    value: value === undefined ? text : value(text),
    offset,
    line,
    column: offset - lineStart + 1,
  };
}
