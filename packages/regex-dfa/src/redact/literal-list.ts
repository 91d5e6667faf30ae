// Any number of literals as one automaton, which finds the longest that starts at each place.
// The others that start there are its prefixes, so each literal links to its longest listed prefix.

import { ChunkproofError } from "@chunkproof/core";
import { Program } from "../dfa/program.ts";
import { MAX_SIZE } from "../nfa/compile.ts";
import { literalSyntax } from "../syntax/parse.ts";

export interface Literal {
  readonly text: string;
  readonly prefix: Literal | undefined;
}

export class LiteralList {
  readonly program: Program;
  readonly byText: Map<string, Literal> = new Map();

  constructor(texts: readonly string[]) {
    if (texts.reduce((size, text) => size + text.length + 1, 1) > MAX_SIZE) {
      const reason = `the literals have more than ${MAX_SIZE} characters in all, with one for each separator`;
      throw new ChunkproofError("LIMIT", `${reason}; use fewer, or a pattern for their common form`);
    }
    // In sorted order a literal's prefixes come before it, and all in between share them.
    let previous: Literal | undefined;
    for (const text of [...new Set(texts)].sort()) {
      let prefix = previous;
      while (prefix && !text.startsWith(prefix.text)) prefix = prefix.prefix;
      previous = { text, prefix };
      this.byText.set(text, previous);
    }
    const options = Array.from(this.byText.keys(), (text) => literalSyntax(text).root);
    this.program = new Program([{ root: { type: "choice", options }, unicode: false, longest: true }]);
  }
}

const compiled = new WeakMap<object, { texts: readonly string[]; list: LiteralList }>();

/** Compiles `texts`, unless they were the literals of the array `owner` the last time too. */
export function literalListFor(owner: object, texts: readonly string[]): LiteralList {
  const known = compiled.get(owner);
  if (known?.texts.length === texts.length && known.texts.every((text, i) => text === texts[i]))
    return known.list;
  const list = new LiteralList(texts);
  compiled.set(owner, { texts, list });
  return list;
}
