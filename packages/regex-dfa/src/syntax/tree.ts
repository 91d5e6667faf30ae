// What a pattern means, with its flags already applied: case is folded into the sets, and `^`, `$`
// and `\b` are spelled as lookarounds of one character. Nodes are immutable and may be shared.

import type { CharSet } from "./char-set.ts";

export type Node =
  | { readonly type: "set"; readonly set: CharSet }
  | { readonly type: "sequence"; readonly items: readonly Node[] }
  /** Earlier options have priority. */
  | { readonly type: "choice"; readonly options: readonly Node[] }
  | {
      readonly type: "repeat";
      readonly body: Node;
      readonly min: number;
      readonly max: number;
      readonly greedy: boolean;
    }
  /** `index` 0 is group 1. A lookaround holds no captures. */
  | { readonly type: "capture"; readonly index: number; readonly body: Node }
  | { readonly type: "look"; readonly behind: boolean; readonly negate: boolean; readonly body: Node }
  /** A finished automaton that starts in its first state. Every state can reach an accepting one. */
  | { readonly type: "graph"; readonly states: readonly GraphState[] };

export interface GraphState {
  readonly accepts: boolean;
  readonly edges: readonly { readonly set: CharSet; readonly to: number }[];
}

/** A parsed pattern. */
export interface Syntax {
  readonly root: Node;
  /** Whether the sets hold code points (flags `u` and `v`) rather than code units. */
  readonly unicode: boolean;
  readonly captureCount: number;
  /** The captures that bear each name, in the order of the pattern. Several alternatives may share a name. */
  readonly groupNames: ReadonlyMap<string, readonly number[]>;
}

export function children(node: Node): readonly Node[] {
  if (node.type === "sequence") return node.items;
  if (node.type === "choice") return node.options;
  return "body" in node ? [node.body] : [];
}
