// Writes the prefixes of an automaton as pattern source, by taking out one state after another.
// Invariant: the source on an edge covers the paths between its ends through the states that are gone.

import type { GraphState } from "../syntax/tree.ts";
import { NEVER, repeatOrEnd, setOrEnd, tooLongToWrite } from "./prefix-source.ts";

/** The most states. Each may add a level of brackets, and engines compile those by recursion. */
const MAX_GRAPH = 2000;
/** The longest source. Loops nest deeply here, and engines are slow to compile them. */
const MAX_SOURCE = 100_000;

interface Vertex {
  readonly out: Map<Vertex, string>;
  readonly sources: Set<Vertex>;
}

/** Source for the `u` flag. Every state of `graph` is taken to accept. */
export function graphPrefixes(graph: readonly GraphState[]): string {
  if (graph.length === 0) return NEVER;
  if (graph.length > MAX_GRAPH) throw tooLongToWrite();
  const vertex = (): Vertex => ({ out: new Map(), sources: new Set() });
  const [entry, exit, vertices] = [vertex(), vertex(), graph.map(vertex)];
  let written = 0;
  const link = (from: Vertex, to: Vertex, source: string): void => {
    const other = from.out.get(to);
    from.out.set(to, other === undefined ? source : `(?:${other}|${source})`);
    to.sources.add(from);
    written += source.length;
    if (written > MAX_SOURCE) throw tooLongToWrite();
  };

  link(entry, vertices[0]!, "");
  for (const [state, { edges }] of graph.entries()) {
    for (const { set, to } of edges) link(vertices[state]!, vertices[to]!, setOrEnd(set, true));
  }
  // A match may stop anywhere, so it is enough that each state can reach the exit; fewer edges make less source.
  const served = new Set<Vertex>();
  for (const last of vertices.toReversed()) {
    if (served.has(last)) continue;
    link(last, exit, "");
    const reaching = new Set([last]);
    for (const next of reaching)
      for (const source of next.sources) if (!served.has(source)) reaching.add(source);
    for (const source of reaching) served.add(source);
  }

  for (const left = new Set(vertices); left.size > 0; ) {
    const gone = cheapest(left);
    left.delete(gone);
    const loop = gone.out.get(gone);
    for (const source of gone.out.values()) written -= source.length;
    gone.out.delete(gone);
    gone.sources.delete(gone);
    for (const to of gone.out.keys()) to.sources.delete(gone);
    for (const from of gone.sources) {
      const head = from.out.get(gone)!;
      written -= head.length;
      from.out.delete(gone);
      for (const [to, tail] of gone.out)
        link(from, to, head + (loop ? repeatOrEnd(loop, 0, Infinity) : "") + tail);
    }
  }
  return entry.out.get(exit)!;
}

/** The vertex whose removal copies the least source. */
function cheapest(vertices: ReadonlySet<Vertex>): Vertex {
  let best: { vertex: Vertex; weight: number } | undefined;
  for (const vertex of vertices) {
    const loop = vertex.out.get(vertex);
    const ins = vertex.sources.size - (loop ? 1 : 0);
    const outs = vertex.out.size - (loop ? 1 : 0);
    let weight = (loop?.length ?? 0) * (ins * outs - 1);
    for (const from of vertex.sources)
      if (from !== vertex) weight += from.out.get(vertex)!.length * (outs - 1);
    for (const [to, source] of vertex.out) if (to !== vertex) weight += source.length * (ins - 1);
    if (!best || weight < best.weight) best = { vertex, weight };
  }
  return best!.vertex;
}
