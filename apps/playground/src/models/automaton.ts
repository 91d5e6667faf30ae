import { Dfa, Regex } from "@chunkproof/regex-dfa";

export interface AutomatonInput {
  readonly pattern: string;
  readonly flags: string;
  readonly text: string;
}

export interface Transition {
  readonly from: number;
  readonly label: string;
  readonly to: number;
}

export interface Automaton {
  /** The counts leave out the dead state, as the drawing does. */
  readonly states: number;
  readonly transitions: number;
  readonly example: string | undefined;
  /** The states that the text leads through, for as long as it could still match. */
  readonly path: number[];
  readonly status: "match" | "partial" | "none";
  /** Absent if the automaton is too large to draw. */
  readonly drawing?: { readonly dot: string; readonly rows: Transition[] };
}

/** Graphviz needs long for many more, and nobody could read the result. */
export const MOST_TRANSITIONS_DRAWN = 150;

export function buildAutomaton({ pattern, flags, text }: AutomatonInput): Automaton {
  const dfa = Dfa.fromPattern(new Regex(pattern, flags));
  const { states } = dfa;
  const rows = states.flatMap(({ edges }, from) =>
    edges.filter(({ to }) => !states[to]!.dead).map(({ label, to }) => ({ from, label, to })),
  );

  const path = [0];
  let state = states[0]!;
  for (const char of text) {
    const point = char.codePointAt(0)!;
    const { to } = state.edges.find(({ ranges }) =>
      ranges.some(([low, high]) => low <= point && point <= high),
    )!;
    state = states[to]!;
    if (state.dead) break;
    path.push(to);
  }

  return {
    states: states.filter(({ dead }) => !dead).length,
    transitions: rows.length,
    example: dfa.example(),
    path,
    status: state.accepts ? "match" : state.dead ? "none" : "partial",
    drawing: rows.length <= MOST_TRANSITIONS_DRAWN ? { dot: dfa.toDot(), rows } : undefined,
  };
}
