/** V8 copies a shorter slice. A longer one would keep its whole text alive. */
const LONG = 13;

/** Gives the same string for a name that recurs, which V8 then need not hash again to use it as a key. */
export class RecentNames {
  readonly #names: string[] = Array(256).fill("");

  /** The name that a token stands for, without backticks. */
  slice(text: string, from: number, to: number): string {
    const length = to - from;
    const first = text.charCodeAt(from);
    if (first === 0x60) return text.slice(from + 1, to - 1);
    const slot = (first * 31 + text.charCodeAt(to - 1) * 7 + length) & 255;
    const known = this.#names[slot]!;
    if (known.length === length) {
      let same = 0;
      while (same < length && known.charCodeAt(same) === text.charCodeAt(from + same)) same++;
      if (same === length) return known;
    }
    const name = text.slice(from, to);
    if (length < LONG) this.#names[slot] = name;
    return name;
  }
}
