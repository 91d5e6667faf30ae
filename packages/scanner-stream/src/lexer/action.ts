// What becomes of a rule's match.

import { itemConstructor, type TextWindow } from "@chunkproof/core/internal";
import type { Rule, Token } from "./token.ts";

export interface Action {
  readonly type: string;
  readonly skip: boolean;
  readonly value: Rule["value"];
  readonly move: Move | undefined;
}

export type Move = { readonly kind: "push" | "next"; readonly to: string } | { readonly kind: "pop" };

type Lines = TextWindow["lines"];

const PlainToken = /* @__PURE__ */ itemConstructor<Token, [string, string, unknown, number, Lines]>(
  function (type, text, value, offset, lines) {
    this.type = type;
    this.text = text;
    this.value = value;
    this.offset = offset;
    this.line = lines.line;
    this.column = offset - lines.lineStart + 1;
  },
);

export function tokenOf({ type, value }: Action, text: string, offset: number, lines: Lines): Token {
  return new PlainToken(type, text, value === undefined ? text : value(text), offset, lines);
}
