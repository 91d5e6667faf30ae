// Finds the rules that win nowhere, by exploring what an attempt can come to in every possible text.
// Priorities are the searcher's own, as both use the program's stepper. A lookbehind is followed from the
// start of the text. A lookahead is guessed both ways, and the guess is kept as a debt until later
// characters bear it out; a situation whose guess proves wrong is dropped.

import { ChunkproofError } from "@chunkproof/core";
import { NO_CHAR, NOWHERE, type Program } from "@chunkproof/regex-dfa/internal";

const MAX_SITUATIONS = 100_000;
const MAX_STEPS = 20_000_000;

type Threads = readonly number[];

/** A lookahead's threads, which must lead to a match or must not. */
interface Debt {
  readonly threads: Threads;
  readonly mustMatch: boolean;
}

/** All that matters of the text read so far. */
interface Situation {
  readonly before: number;
  /** For each lookaround; a lookahead has none. */
  readonly behind: readonly Threads[];
  /** The attempt's threads, or `undefined` in the text before it. */
  readonly threads: Threads | undefined;
  /** The rule of the longest match so far, or -1. */
  readonly leader: number;
  readonly debts: readonly Debt[];
}

/** The indexes of the rules that give the token at some place in some text. */
export function winningRules(program: Program): Set<number> {
  return new Exploration(program).run();
}

class Exploration {
  readonly #program: Program;
  readonly #winners = new Set<number>();
  readonly #situations = new Map<string, Situation>();
  #steps = 0;

  constructor(program: Program) {
    this.#program = program;
  }

  run(): Set<number> {
    const { nfa, contexts } = this.#program;
    const starts = nfa.rules.map(({ start }) => start).filter((start) => start !== NOWHERE);
    this.#add({
      before: NO_CHAR,
      behind: nfa.looks.map(() => []),
      threads: undefined,
      leader: -1,
      debts: [],
    });
    for (const situation of this.#situations.values()) {
      if (this.#winners.size === starts.length) break;
      if (!situation.threads) this.#add({ ...situation, threads: starts });
      // The last column is the end of the text. Trying it first finds most winners early.
      for (let column = contexts.length - 1; column >= 0; column--) {
        const scripts: boolean[][] = [[]];
        for (let script = scripts.pop(); script; script = scripts.pop())
          this.#follow(situation, column, script, scripts);
      }
    }
    return this.#winners;
  }

  /** Reads one character, guessing as `script` says and then "no". Adds the other guesses to `scripts`. */
  #follow(from: Situation, column: number, script: readonly boolean[], scripts: boolean[][]): void {
    const { nfa, alphabet, contexts, stepper } = this.#program;
    const char = alphabet.samples[column] ?? NO_CHAR;
    const answers = new Map<number, boolean>();
    const guesses: boolean[] = [];
    const due = [...from.debts];
    const holds = (look: number): boolean => {
      if (answers.has(look)) return answers.get(look)!;
      const guess = script[guesses.length] ?? false;
      if (guesses.length >= script.length) scripts.push([...guesses, true]);
      guesses.push(guess);
      answers.set(look, guess);
      due.push({ threads: [nfa.looks[look]!.start], mustMatch: guess });
      return guess;
    };
    const step = (
      threads: Threads,
      purpose: "search" | "ahead" | "behind",
    ): { threads: number[]; rule: number } => {
      this.#steps += 1 + threads.length;
      if (this.#steps > MAX_STEPS) throw tooIntricate(MAX_STEPS, "steps");
      return stepper.step(threads, from.before, char, purpose, holds)!;
    };

    const behind = nfa.looks.map(({ behind, start }, look) => {
      if (!behind) return [];
      const { threads, rule } = step([...from.behind[look]!, start], "behind");
      answers.set(look, rule >= 0);
      return sorted(threads);
    });
    const attempt = from.threads && step(from.threads, "search");
    const debts = new Map<string, Debt>();
    for (const { threads: open, mustMatch } of due) {
      const { threads, rule } = step(open, "ahead");
      if (threads.length > 0) debts.set(`${mustMatch} ${sorted(threads)}`, { threads, mustMatch });
      else if (rule >= 0 !== mustMatch) return;
    }

    const leader = attempt && attempt.rule >= 0 ? attempt.rule : from.leader;
    if (attempt?.threads.length === 0 && (debts.size === 0 || leader < 0)) {
      if (leader >= 0) this.#winners.add(leader);
    } else if (char !== NO_CHAR) {
      const inOrder = [...debts.keys()].sort().map((key) => debts.get(key)!);
      this.#add({ before: contexts[column]!, behind, threads: attempt?.threads, leader, debts: inOrder });
    }
  }

  #add(situation: Situation): void {
    const key = JSON.stringify(situation);
    if (this.#situations.has(key)) return;
    if (this.#situations.size === MAX_SITUATIONS) throw tooIntricate(MAX_SITUATIONS, "states");
    this.#situations.set(key, situation);
  }
}

function sorted(threads: number[]): number[] {
  return threads.sort((a, b) => a - b);
}

function tooIntricate(limit: number, what: string): ChunkproofError {
  const reason = `finding the shadowed rules takes more than ${limit} ${what}; use smaller counts or fewer lookarounds. Lexing has no such limit`;
  return new ChunkproofError("LIMIT", reason);
}
