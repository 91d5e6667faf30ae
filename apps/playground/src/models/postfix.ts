import { ChunkproofError, compose, runMachine } from "@chunkproof/core";
import {
  EvaluateStream,
  InfixTokenStream,
  PostfixStream,
  type PostfixToken,
  toPostfix,
  type Variables,
} from "@chunkproof/expr-postfix";
import { visible } from "./visible.ts";

export interface PostfixInput {
  readonly expression: string;
  /** Assignments, such as `x := 1; y := 2`. */
  readonly variables: string;
}

export interface Postfix {
  readonly tokens: readonly PostfixToken[];
  readonly dot: string;
  /** An expression without a value still has a postfix and a tree. */
  readonly outcome: { readonly value: string } | { readonly fault: string };
}

export function convert({ expression, variables }: PostfixInput): Postfix {
  const parsed = toPostfix(expression);
  const tree = { tokens: parsed.tokens, dot: dotOf(parsed.tokens) };
  let place = "in the variables: ";
  try {
    const assigned = assign(variables);
    place = "";
    return { ...tree, outcome: { value: String(parsed.evaluate(assigned)) } };
  } catch (error) {
    if (!(error instanceof ChunkproofError)) throw error;
    return { ...tree, outcome: { fault: place + error.message } };
  }
}

function assign(assignments: string): Variables {
  const evaluator = new EvaluateStream();
  runMachine(compose(new InfixTokenStream(), new PostfixStream(), evaluator).machine, [assignments]);
  return evaluator.assigned;
}

/** Each token takes its operands off a stack, and they become its children. */
function dotOf(tokens: readonly PostfixToken[]): string {
  const lines = [
    "ordering=out",
    'node [shape=box, style=rounded, width=0.36, height=0.3, margin="0.1,0"]',
    "edge [dir=none]",
  ];
  const stack: number[] = [];
  for (const [node, { type, text, arity }] of tokens.entries()) {
    const label = visible(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
    lines.push(`${node} [label="${label}", class="is-${type}"]`);
    for (const child of stack.splice(stack.length - arity)) lines.push(`${node} -> ${child}`);
    stack.push(node);
  }
  return `digraph tree {\n${lines.join("\n")}\n}`;
}
