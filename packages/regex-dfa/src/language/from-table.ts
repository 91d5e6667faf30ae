import { ChunkproofError } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import { single } from "../syntax/char-set.ts";
import { type Table, tabulate } from "./table.ts";

/** An automaton given by its rules. States are compared as `Map` keys are, so use numbers or strings. */
export interface DfaTable<State> {
  /** The characters that it reads: a string of them, or a list. A text with any other is rejected. */
  readonly alphabet: Iterable<string>;
  readonly start: State;
  /** The accepting states: a test, a list, a set, or the only one. */
  readonly accept:
    | ((state: State) => boolean)
    | readonly NoInfer<State>[]
    | ReadonlySet<NoInfer<State>>
    | NoInfer<State & (string | number)>;
  /** The state after `char`, or `undefined` to reject. Called once for each reachable state and character. */
  readonly next: (state: State, char: string) => State | undefined;
}

export function tableOfDefinition<State>({ alphabet, start, accept, next }: DfaTable<State>): Table {
  if (typeof next !== "function") throw misuse("next, a function from a state and a character to a state");
  if (start === undefined) throw misuse("a start state");
  const points = codePointsOf(alphabet);
  const chars = points.map((point) => String.fromCodePoint(point));
  const accepts = acceptanceTest(accept);
  return tabulate<State | undefined>({
    columns: points.map(single),
    start,
    accepts: (state) => state !== undefined && Boolean(accepts(state)),
    row: (state) => chars.map((char) => (state === undefined ? undefined : next(state, char))),
  });
}

function codePointsOf(alphabet: Iterable<string>): number[] {
  if (!alphabet?.[Symbol.iterator]) throw misuse("an alphabet: a string of characters, or a list of them");
  const points = Array.from(new Set(alphabet), (char) => {
    if (typeof char === "string" && [...char].length === 1) return char.codePointAt(0)!;
    throw misuse(
      `each entry of the alphabet to be a string of one code point, unlike ${quote(String(char))}`,
    );
  });
  return points.sort((a, b) => a - b);
}

function acceptanceTest<State>(accept: DfaTable<State>["accept"]): (state: State) => boolean {
  if (typeof accept === "function") return accept;
  if (typeof accept === "string" || typeof accept === "number") return (state) => state === accept;
  if (!accept?.[Symbol.iterator]) throw misuse("accept: a list of the accepting states, or a test for them");
  const states = new Set<State>(accept);
  return (state) => states.has(state);
}

function misuse(what: string): ChunkproofError {
  return new ChunkproofError("SYNTAX", `Dfa.fromTable needs ${what}`);
}
