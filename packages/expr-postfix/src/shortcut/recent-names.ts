import type { Variables } from "../evaluate/scope.ts";

/** V8 copies a shorter slice. A longer one would keep its whole text alive. */
const LONG = 13;

/**
 * Cuts names out of a text. A name that recurs is the same string again, which V8 need not hash to use as a
 * key, and which need not be checked again.
 */
export class RecentNames {
  readonly #variables: Variables | undefined;
  readonly #names: string[] = Array(256).fill("");

  constructor(variables: Variables | undefined) {
    this.#variables = variables;
  }

  /** The name without backticks, unless it has a getter: a reader that may give up must not call that. */
  slice(text: string, from: number, to: number): string | undefined {
    const length = to - from;
    const first = text.charCodeAt(from);
    const slot = (first * 31 + text.charCodeAt(to - 1) * 7 + length) & 255;
    const known = this.#names[slot]!;
    if (known.length === length) {
      let same = 0;
      while (same < length && known.charCodeAt(same) === text.charCodeAt(from + same)) same++;
      if (same === length) return known;
    }
    const isQuoted = first === 0x60;
    const name = isQuoted ? text.slice(from + 1, to - 1) : text.slice(from, to);
    if (this.#variables && Object.getOwnPropertyDescriptor(this.#variables, name)?.get) return undefined;
    if (length < LONG && !isQuoted) this.#names[slot] = name;
    return name;
  }

  forget(): void {
    this.#names.fill("");
  }
}
