import type { Token, Tree } from "./index.ts";

/** A tree as `rule(child child)`. */
export function show(node: Tree | Token): string {
  return "rule" in node ? `${node.rule}(${node.children.map(show).join(" ")})` : node.text;
}

/** What a call throws. */
export function faultOf(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    return error as Error;
  }
  throw new Error("nothing was thrown");
}
