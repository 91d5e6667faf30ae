// Cuts tokens as java.util.Scanner does. One delimiter at the position is passed over; the token then runs
// up to the next, where an empty delimiter at the token's own start does not count.
// Every method gives `undefined` when the window does not tell yet, and can then be called again.

import { ChunkproofError } from "@chunkproof/core";
import type { TextWindow } from "@chunkproof/core/internal";
import { type CompiledPattern, measure, type Node } from "@chunkproof/regex-dfa/internal";
import { afterCharacter, isLongerThan } from "../stretch.ts";
import { Finder } from "./finder.ts";

export const DEFAULT_DELIMITER: RegExp = /\s+/;
export const NO_MATCH = -1;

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
  readonly #isRun: boolean;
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
    this.#isRun = isRun(root);
  }

  /** The end of the match that starts at `position`, or `NO_MATCH`. */
  matchAt(position: number): number | undefined {
    const finder = this.ahead.covers(position) ? this.ahead : this.#here;
    const finding = finder.find(position);
    if (finding === "none" || finder.start > position) return NO_MATCH;
    return finding === "match" ? finder.end : undefined;
  }

  hasToken(position: number): boolean | undefined {
    // The rest of a run ends where the run did. Without this, `hasNext` between blank lines is quadratic.
    const isKnown = position === this.#position || (this.#isRun && position < this.start);
    if (!isKnown) {
      const end = this.matchAt(position);
      if (end === undefined) return undefined;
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
}

/** Whether a pattern takes all the characters of one class that it can, as `\s+` does. */
function isRun(node: Node): boolean {
  return (
    node.type === "repeat" &&
    node.body.type === "set" &&
    node.greedy &&
    node.min <= 1 &&
    node.max === Infinity
  );
}
