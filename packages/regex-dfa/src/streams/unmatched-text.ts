import { isContinuation, type TextWindow } from "@chunkproof/core/internal";

/** Hands out the text between matches, in order. */
export class UnmatchedText {
  /** The address of the first text that is neither handed out nor skipped. */
  from = 0;
  readonly #window: TextWindow;

  constructor(window: TextWindow) {
    this.#window = window;
  }

  /** The text before a match. The match itself is skipped. */
  before(matchStart: number, matchEnd: number): string {
    const text = matchStart > this.from ? this.#window.slice(this.from, matchStart) : "";
    this.from = matchEnd;
    return text;
  }

  /** The text up to `address`, or one unit less if that would part a surrogate pair. */
  upTo(address: number): string {
    const { bytes, base, end } = this.#window;
    const to = address < end && isContinuation(bytes[address - base]!) ? address - 2 : address;
    return to > this.from ? this.before(to, to) : "";
  }
}
