// An automaton as people and programs look at it.

import { rangesOf } from "../syntax/char-set.ts";
import { setSource } from "../syntax/set-source.ts";
import { graphOf, liveStates, type Table } from "./table.ts";

/** A state of a `Dfa`, which is known by its index in `dfa.states`. */
export interface DfaState {
  readonly accepts: boolean;
  /** Whether no accepting state can be reached from here. */
  readonly dead: boolean;
  /** One for each target, by ascending character. Together they cover the alphabet. */
  readonly edges: readonly DfaEdge[];
}

export interface DfaEdge {
  /** Inclusive ranges of code points, ascending. */
  readonly ranges: readonly (readonly [from: number, to: number])[];
  /** The same characters as pattern source for the `u` flag, such as `a` or `[^0-9]`. Invisible ones are escaped. */
  readonly label: string;
  readonly to: number;
}

/** The most characters of a label in a drawing. That of `\p{L}` has thousands. */
const LABEL_SHOWN = 60;

export function viewOf(table: Table): DfaState[] {
  const graph = graphOf(table);
  const live = liveStates(graph);
  return graph.map(({ accepts, edges }, state) => ({
    accepts,
    dead: !live[state],
    edges: edges.map(({ set, to }) => ({ ranges: rangesOf(set), label: setSource(set, true), to })),
  }));
}

export function dotOf(states: readonly DfaState[]): string {
  const lines = ["rankdir=LR", "start [shape=point]", "start -> 0"];
  for (const [state, { accepts, dead, edges }] of states.entries()) {
    if (dead && state > 0) continue;
    lines.push(`${state} [shape=${accepts ? "doublecircle" : "circle"}]`);
    for (const { label, to } of edges) {
      if (!states[to]!.dead) lines.push(`${state} -> ${to} [label="${dotText(label)}"]`);
    }
  }
  return `digraph dfa {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

function dotText(label: string): string {
  const chars = [...label];
  const shown = chars.length > LABEL_SHOWN ? `${chars.slice(0, LABEL_SHOWN).join("")}…` : label;
  return shown.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}
