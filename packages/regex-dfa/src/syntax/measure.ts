import { children, type Node } from "./tree.ts";

/** Bounds on what a node can match. */
export interface Measure {
  /** The fewest and the most characters; never too tight. */
  readonly min: number;
  readonly max: number;
  /** The indexes of the captures inside: from `firstCapture` up to, not including, `endCapture`. */
  readonly firstCapture: number;
  readonly endCapture: number;
}

const known = new WeakMap<Node, Measure>();
const ONE_CHARACTER: Measure = { min: 1, max: 1, firstCapture: Infinity, endCapture: 0 };

export function measure(node: Node): Measure {
  if (node.type === "set") return ONE_CHARACTER;
  let result = known.get(node);
  if (!result) {
    result = combine(node, children(node).map(measure));
    known.set(node, result);
  }
  return result;
}

function combine(node: Node, parts: readonly Measure[]): Measure {
  const isChoice = node.type === "choice";
  let min = isChoice && parts.length > 0 ? Infinity : 0;
  let max = 0;
  let firstCapture = node.type === "capture" ? node.index : Infinity;
  let endCapture = node.type === "capture" ? node.index + 1 : 0;
  for (const part of parts) {
    min = isChoice ? Math.min(min, part.min) : min + part.min;
    max = isChoice ? Math.max(max, part.max) : max + part.max;
    firstCapture = Math.min(firstCapture, part.firstCapture);
    endCapture = Math.max(endCapture, part.endCapture);
  }
  // `|| 0` because zero times infinity is NaN.
  if (node.type === "repeat") [min, max] = [min * node.min || 0, max * node.max || 0];
  if (node.type === "look") [min, max] = [0, 0];
  if (node.type === "graph") [min, max] = [node.states[0]?.accepts ? 0 : 1, Infinity];
  return { min, max, firstCapture, endCapture };
}
