import { Dfa, type DfaState } from "@chunkproof/regex-dfa";
import { type Command, Option } from "commander";
import { parseArgument } from "../errors/place.ts";
import type { Job } from "../job.ts";
import { writesOutput } from "../options.ts";
import { compilePattern, type PatternOptions, takesPattern } from "../pattern.ts";

interface Options extends PatternOptions {
  readonly dot?: boolean;
  readonly svg?: boolean;
  readonly json?: boolean;
}

/** Graphviz needs minutes for much more, and nobody could read the result. */
const MOST_EDGES_DRAWN = 300;

export function define(command: Command, job: Job): void {
  writesOutput(takesPattern(command))
    .addOption(new Option("--dot", "print a graph in Graphviz's language").conflicts(["svg", "json"]))
    .addOption(new Option("--svg", "print a drawing").conflicts("json"))
    .option("--json", "print { state, accepts, dead, edges } for each state")
    .action(async (source: string, options: Options) => {
      const dfa = parseArgument("pattern", source, () => Dfa.fromPattern(compilePattern(source, options)));
      if (options.dot) return job.write(dfa.toDot());
      if (options.svg) return job.write(await draw(dfa));
      if (options.json)
        return job.write(dfa.states.map((view, state) => job.json({ state, ...view })).join(""));
      return job.write(tabulate(dfa.states));
    });
}

/** A row for each edge. The characters come last, because they may run to thousands of columns. */
function tabulate(states: readonly DfaState[]): string {
  const row = (state: string, kind: string, next: string, on: string): string =>
    `${state.padEnd(7)}${kind.padEnd(15)}${next.padEnd(7)}${on}\n`;
  const rows = states.flatMap(({ accepts, dead, edges }, state) => {
    const kind = [state === 0 && "start", accepts && "accept", dead && "dead"].filter(Boolean).join(", ");
    return edges
      .toSorted((a, b) => Number(states[a.to]!.dead) - Number(states[b.to]!.dead))
      .map(({ label, to }, i) => row(i === 0 ? `${state}` : "", i === 0 ? kind : "", `${to}`, label));
  });
  return row("state", "kind", "next", "on") + rows.join("");
}

async function draw(dfa: Dfa): Promise<string> {
  const edges = dfa.states.flatMap((state) => state.edges).filter(({ to }) => !dfa.states[to]!.dead).length;
  if (edges > MOST_EDGES_DRAWN)
    throw new Error(
      `the automaton has ${edges} edges, and --svg draws at most ${MOST_EDGES_DRAWN}; use --dot`,
    );
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(dfa.toDot(), { format: "svg" });
}
