// Cuts tokens as java.util.Scanner does. One delimiter at the position is passed over; the token then runs
// up to the next, where an empty delimiter at the token's own start does not count.
// Every method gives `undefined` when the window does not tell yet, and can then be called again.

import { ChunkproofError } from "@chunkproof/core";
import type { TextWindow } from "@chunkproof/core/internal";
import { type CompiledPattern, measure, type Program } from "@chunkproof/regex-dfa/internal";
import { afterCharacter, isLongerThan } from "../stretch.ts";
import { Finder } from "./finder.ts";
import { NO_MATCH, Rematcher } from "./rematcher.ts";

export const DEFAULT_DELIMITER: RegExp = /\s+/;

/** With more than this many bytes of a delimiter left, a plain search for its end could add up. */
const LONG_REST = 256;

export class Cutter {
  /** Where the token starts, once `hasToken` is true. */
  start = 0;
  /** Where it ends; while `cut` is waiting, how far it is sure to reach. */
  end = 0;
  /** Searches forward for the pattern. */
  readonly ahead: Finder;

  readonly #here: Finder;
  readonly #window: TextWindow;
  readonly #unicode: boolean;
  readonly #canBeEmpty: boolean;
  readonly #program: Program;
  #rematcher: Rematcher | undefined;
  /** The furthest end of a delimiter that `hasToken` has seen. */
  #reach = 0;
  /** The latest position that was given to the rematcher. */
  #rematched = -1;
  /** The position that `start` belongs to. */
  #position = -1;
  /** Where the search for the token's end begins. */
  #searchFrom = 0;

  constructor(pattern: CompiledPattern, window: TextWindow) {
    const { root, unicode } = pattern.syntax;
    this.ahead = new Finder(pattern, window, "scan");
    this.#here = new Finder(pattern, window, "sticky");
    this.#window = window;
    this.#unicode = unicode;
    this.#canBeEmpty = measure(root).min === 0;
    this.#program = pattern.program;
  }

  /** The end of the match that starts at `position`, or `NO_MATCH`. */
  matchAt(position: number): number | undefined {
    const finder = this.ahead.covers(position) ? this.ahead : this.#here;
    const finding = finder.find(position);
    if (finding === "none" || finder.start > position) return NO_MATCH;
    return finding === "match" ? finder.end : undefined;
  }

  hasToken(position: number): boolean | undefined {
    if (position !== this.#position) {
      const end = this.#rematch(position) ?? this.matchAt(position);
      if (end === undefined) return undefined;
      if (end > this.#reach) this.#reach = end;
      this.#position = position;
      this.start = end === NO_MATCH ? position : end;
      this.#searchFrom = this.start;
    }
    if (this.start < this.#window.end) return true;
    return this.#window.closed ? false : undefined;
  }

  /** After `hasToken`: moves `end` on, and says whether the token ends there. */
  cut(): true | undefined {
    const { ahead, start } = this;
    let finding = ahead.find(this.#searchFrom);
    if (finding === "match" && ahead.end === start) {
      this.#searchFrom = afterCharacter(this.#window, start, this.#unicode);
      finding = ahead.find(this.#searchFrom);
    }
    this.end = ahead.start;
    if (finding !== "waiting") return true;
    return (this.end > start || !this.#canBeEmpty) && ahead.isSure ? true : undefined;
  }

  /** After `cut`: throws if the token is, or has already grown, too long. */
  checkLength(maxLength: number): void {
    if (!isLongerThan(maxLength, this.#window, this.start, this.end)) return;
    const reason = `a token is longer than ${maxLength} characters; check the delimiter, or raise maxLength`;
    throw new ChunkproofError("LIMIT", reason, this.#window.positionAt(this.start));
  }

  /** Like `Finder.retain`. */
  retain(position: number): number {
    return Math.min(this.ahead.retain(position), this.#here.retain(position));
  }

  /** Like `matchAt`, deep inside a delimiter that was matched before. It tries each position only once. */
  #rematch(position: number): number | undefined {
    if (this.#reach - position <= LONG_REST) {
      this.#rematcher = undefined;
      return undefined;
    }
    if (position === this.#rematched || this.#program.nfa.looks.length > 0) return undefined;
    this.#rematched = position;
    this.#rematcher ??= new Rematcher(this.#program, this.#window);
    return this.#rematcher.matchAt(position);
  }
}
