import type { Position } from "@chunkproof/core";
import { isFreeName } from "./names.ts";
import type { CustomOperators } from "./operators.ts";
import { digitsOf, nameOf, type Step } from "./step.ts";

/** One item of the postfix, at the position where it stood in the infix. */
export interface PostfixToken extends Position {
  readonly type: "number" | "boolean" | "name" | "operator" | "call";
  /** As the postfix prints it: `1.50`, `` `unit price` ``, `m`, `max:2`. */
  readonly text: string;
  /** For a name or a call, the bare name. For anything else, the same as `text`. */
  readonly value: string;
  /** How many operands it takes. */
  readonly arity: number;
}

/** For any step but a fork. */
export function toPostfixToken(step: Step, custom: CustomOperators | undefined): PostfixToken {
  const { arity, token } = step;
  const [type, value] = classify(step);
  let text = value;
  if (type === "name" || type === "call") {
    const isPlain = isFreeName(value) || (type === "call" && (value === "p" || value === "m"));
    if (!isPlain || custom?.has(value)) text = `\`${value}\``;
    if (type === "call") text += `:${arity}`;
  }
  return { type, text, value, arity, offset: token.offset, line: token.line, column: token.column };
}

function classify({ op, token }: Step): [type: PostfixToken["type"], value: string] {
  switch (op) {
    case "number":
      return ["number", digitsOf(token)];
    case "true":
    case "false":
      return ["boolean", op];
    case "name":
    case "target":
      return ["name", nameOf(token)];
    case "call":
    case "if":
      return ["call", nameOf(token)];
    default:
      return ["operator", op === "custom" ? token.text : op];
  }
}
