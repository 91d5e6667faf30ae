import { BREAK_BITS, countBits, WORDS } from "./block-index.ts";
import type { TextWindow } from "./text-window.ts";

/** Follows the line number through a window. It only moves forward. */
export class LineCursor {
  /** The address that the cursor stands at. */
  at = 0;
  line = 1;
  /** The offset of that line's first unit. */
  lineStart = 0;

  moveTo(window: TextWindow, address: number): void {
    if (address <= this.at) return;
    const { bytes, index, base } = window;
    const from = this.at - base;
    const to = address - base;
    this.at = address;
    if (bytes[from] === 10 && from > 0 && bytes[from - 1] === 13) this.lineStart++;

    let lastBreak = -1;
    const lastBlock = to >> 5;
    for (let block = from >> 5, wanted = -1 << from; block <= lastBlock; block++, wanted = -1) {
      const breaks =
        index[block * WORDS + BREAK_BITS]! & (block === lastBlock ? wanted & ~(-1 << to) : wanted);
      if (breaks === 0) continue;
      this.line += countBits(breaks);
      lastBreak = block * 32 + 31 - Math.clz32(breaks);
    }
    if (lastBreak < 0) return;
    const isCrLf = bytes[lastBreak] === 13 && lastBreak + 1 < to && bytes[lastBreak + 1] === 10;
    this.lineStart = window.offsetAt(base + lastBreak + (isCrLf ? 2 : 1));
  }
}
