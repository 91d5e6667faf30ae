import { BREAKS, countBefore, lastBreakBefore } from "./block-index.ts";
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

    const breaks = countBefore(index, BREAKS, to) - countBefore(index, BREAKS, from);
    if (breaks === 0) return;
    this.line += breaks;
    const lastBreak = lastBreakBefore(index, to);
    const isCrLf = bytes[lastBreak] === 13 && lastBreak + 1 < to && bytes[lastBreak + 1] === 10;
    this.lineStart = window.offsetAt(base + lastBreak + (isCrLf ? 2 : 1));
  }
}
