import type { Node } from "./tree.ts";

/** The one text that a run of single characters matches; `undefined` for any other tree. */
export function onlyText(root: Node): string | undefined {
  let text = "";
  for (const node of root.type === "sequence" ? root.items : [root]) {
    if (node.type !== "set" || node.set.length !== 2 || node.set[1] !== node.set[0]! + 1) return undefined;
    text += String.fromCodePoint(node.set[0]!);
  }
  return text;
}
