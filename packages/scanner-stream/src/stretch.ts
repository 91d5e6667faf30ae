// Measures on a window that the lexer and the scanner share.

import type { TextWindow } from "@chunkproof/core/internal";

/**
 * A machine pauses after this many items. They, and whatever later stages build from them, are then dropped
 * while they are young, and the garbage collector need not copy them.
 */
export const ITEMS_PER_CALL = 2048;

/** Whether more than `limit` code units lie between two addresses. There are never more units than bytes. */
export function isLongerThan(limit: number, window: TextWindow, from: number, to: number): boolean {
  return to - from > limit && window.offsetAt(to) - window.offsetAt(from) > limit;
}

/** The address after the code unit at `address`, or with `unicode` after the code point. */
export function afterCharacter(window: TextWindow, address: number, unicode: boolean): number {
  return unicode && window.bytes[address - window.base]! >= 0xf0 ? address + 4 : window.nextUnit(address);
}
