import type { TextWindow } from "@chunkproof/core/internal";
import { type Action, tokenOf } from "./action.ts";
import type { Token } from "./token.ts";

/**
 * Up to about 2,000 consecutive matches, skipped ones included, for a reader that seldom needs a whole `Token`.
 * It is a view of its lexer, which pauses after it, and is void once that is resumed.
 */
export class TokenRun {
  readonly length: number;
  readonly text: string;
  readonly #window: TextWindow;
  readonly #spans: Int32Array;
  readonly #base: number;
  readonly #actions: readonly Action[];
  readonly #offset: number;
  /** Whether each byte of the text is a code unit. */
  readonly #isEven: boolean;

  /** `spans` and `base` are as a searcher queues them. */
  constructor(window: TextWindow, spans: Int32Array, base: number, actions: readonly Action[]) {
    const from = base + spans[0]!;
    const to = base + spans[spans.length - 2]!;
    this.length = spans.length / 3;
    this.text = window.slice(from, to);
    this.#window = window;
    this.#spans = spans;
    this.#base = base;
    this.#actions = actions;
    this.#offset = window.offsetAt(from);
    this.#isEven = this.text.length === to - from;
  }

  typeAt(index: number): string {
    return this.#actions[this.#spans[3 * index + 2]!]!.type;
  }

  /** Where a match starts in `text`, which is where the one before it ends. `index` is less than `length`. */
  startOf(index: number): number {
    const spans = this.#spans;
    if (this.#isEven) return spans[3 * index]! - spans[0]!;
    return this.#window.offsetAt(this.#base + spans[3 * index]!) - this.#offset;
  }

  /** The token of a match, unless it is skipped. Ask in rising order. */
  tokenAt(index: number): Token | undefined {
    const action = this.#actions[this.#spans[3 * index + 2]!]!;
    if (action.skip) return undefined;
    const { lines } = this.#window;
    lines.moveTo(this.#window, this.#base + this.#spans[3 * index]!);
    const start = this.startOf(index);
    const end = index + 1 < this.length ? this.startOf(index + 1) : this.text.length;
    return tokenOf(action, this.text.slice(start, end), this.#offset + start, lines);
  }
}
