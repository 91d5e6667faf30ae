// The undecided part of a text, held as bytes (see wtf8.ts) so that it can be searched undecoded.
// An *address* counts those bytes from the start of the stream, and is always the start of a code unit.
// An *offset* counts code units, as everywhere else. Both may pass 2^32.

import { NO_BYTES } from "../bytes.ts";
import type { Position } from "../errors.ts";
import { isHighSurrogate } from "../text/code-units.ts";
import type { Piece } from "../text/decoders.ts";
import { decodeUtf8, isContinuation } from "../text/utf8.ts";
import { BLOCK, countBefore, extendIndex, findBit, UNITS, WORDS } from "./block-index.ts";
import { LineCursor } from "./line-cursor.ts";
import { readWtf8, unitWidth, writeWtf8 } from "./wtf8.ts";

const encoder = /* @__PURE__ */ new TextEncoder();
const NO_INDEX = /* @__PURE__ */ new Int32Array(0);

/** The character before a released address stays, as context for assertions. */
const CONTEXT = 4;
/** Below this length, a loop is done before the built-in encoder or decoder has started. */
const SHORT_TEXT = 32;
/** ASCII is encoded many times faster than text with one "é", and needs no check. Short steps are mostly ASCII. */
const ENCODE_STEP = 4096;
/** When this many slices in a row lie within `DENSE_SPAN` bytes, `DECODE_AHEAD` bytes are decoded at once. */
const DENSE_SLICES = 16;
const DENSE_SPAN = 2048;
const DECODE_AHEAD = 16384;
/** Buffers of up to this size are never too large. */
const SMALL_CAPACITY = 4096;

/**
 * The buffers of the last window that finished, unless they were larger than this. Fresh ones cost page
 * faults and calls to malloc: a sixth of the time for searching a 600 kB file, and a third for lexing a line.
 */
const SPARE_CAPACITY = 1 << 21;
let spare: Pick<TextWindow, "bytes" | "index"> | undefined;

function allocate(capacity: number): Pick<TextWindow, "bytes" | "index"> {
  if (spare && spare.bytes.length >= capacity && spare.bytes.length <= 4 * capacity + SMALL_CAPACITY) {
    const buffers = spare;
    spare = undefined;
    return buffers;
  }
  const blocks = Math.ceil((capacity * 1.125) / BLOCK) + 8;
  return { bytes: new Uint8Array(blocks * BLOCK), index: new Int32Array((blocks + 1) * WORDS) };
}

export class TextWindow {
  /** The held bytes. `bytes[0]` has the address `base`. `append` may replace the array and move `base`. */
  bytes: Uint8Array = new Uint8Array(2 * BLOCK);
  base = 0;
  index: Int32Array = new Int32Array(3 * WORDS);
  /** The address after the last byte that readers may see. */
  end = 0;
  /** Set by the owner when no more text will come. */
  closed = false;
  /** For an owner that wants the line of every item. It must not be moved past an unreleased fault. */
  readonly lines: LineCursor = new LineCursor();

  #trueEnd = 0;
  #baseOffset = 0;
  #released = 0;
  /** No lone surrogate lies at or after this address. */
  #wellFormedFrom = 0;
  /** A stretch that is at hand as a string: its text, addresses and first offset. */
  #text = "";
  #textFrom = 0;
  #textTo = 0;
  #textOffset = 0;
  #slices = 0;
  #slicesFrom = 0;
  #lastSlice = 0;

  /** Adds a string that does not part a surrogate pair, or whole and valid UTF-8 sequences. */
  append(piece: Piece): void {
    if (this.bytes === NO_BYTES) throw new TypeError("this machine has finished; construct a new one");
    this.end = this.#trueEnd;
    this.#makeRoom(typeof piece === "string" ? piece.length * 3 : piece.length);
    const from = this.end - this.base;
    let to = from + piece.length;
    if (typeof piece === "string") {
      to = this.#encode(piece, from);
      this.#remember(piece, this.end, this.base + to);
    } else {
      this.bytes.set(piece, from);
    }
    extendIndex(this.index, this.bytes, from, to);
    this.end = this.base + to;
    this.#trueEnd = this.end;
  }

  /** Shows the text up to `offset` and hides the rest. Returns whether the text reaches that far. */
  showUpTo(offset: number): boolean {
    this.end = this.#trueEnd;
    if (this.offsetAt(this.end) < offset) return false;
    this.end = this.addressAt(offset);
    return true;
  }

  /** Allows the text before `address` to be dropped. */
  release(address: number): void {
    if (address > this.#released) this.#released = address;
  }

  /** Gives up all memory. The window must not be used afterwards. */
  dispose(): void {
    const { bytes, index } = this;
    if (bytes.length <= SPARE_CAPACITY && bytes.length > 2 * BLOCK) spare = { bytes, index };
    this.bytes = NO_BYTES;
    this.index = NO_INDEX;
    this.#text = "";
  }

  offsetAt(address: number): number {
    return this.#baseOffset + countBefore(this.index, UNITS, address - this.base);
  }

  /** The first address, at or after `offset`, that does not part a surrogate pair; at most `end`. */
  addressAt(offset: number): number {
    const { bytes, index } = this;
    const length = this.end - this.base;
    const units = offset - this.#baseOffset;
    let low = 0;
    for (let high = length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (countBefore(index, UNITS, middle) < units) low = middle + 1;
      else high = middle;
    }
    while (low < length && isContinuation(bytes[low]!)) low++;
    return this.base + low;
  }

  /** How far from `address`, and at most to `limit`, offsets rise exactly as addresses do. */
  evenUntil(address: number, limit: number): number {
    const end = this.base + findBit(this.index, UNITS, -1, address - this.base, limit - this.base);
    return end < limit ? end - 1 : end;
  }

  /** The address of the unit after the one at `address`. */
  nextUnit(address: number): number {
    return address + unitWidth(this.bytes[address - this.base]!);
  }

  /** The position of an address that is neither released nor behind `lines`. */
  positionAt(address: number): Position {
    const cursor = Object.assign(new LineCursor(), this.lines);
    cursor.moveTo(this, address);
    const offset = this.offsetAt(address);
    return { offset, line: cursor.line, column: offset - cursor.lineStart + 1 };
  }

  /** The text between two addresses. A caller that knows their offsets saves time by passing them. */
  slice(from: number, to: number, fromOffset = this.offsetAt(from), toOffset = this.offsetAt(to)): string {
    // A slice of a string keeps all of that string alive, which a rare, short match must not do.
    const isRare = from - this.#lastSlice > DENSE_SPAN && to - from < DENSE_SPAN;
    this.#lastSlice = to;
    const isAtHand = from >= this.#textFrom && to <= this.#textTo;
    if (isRare || !(isAtHand || this.#decodeAhead(from, to))) return this.#decode(from, to);
    return this.#text.slice(fromOffset - this.#textOffset, toOffset - this.#textOffset);
  }

  /** A call to the decoder costs as much as 100 bytes of decoding, so close slices share one. */
  #decodeAhead(from: number, to: number): boolean {
    if (this.#slices === 0) this.#slicesFrom = from;
    if (++this.#slices < DENSE_SLICES) return false;
    this.#slices = 0;
    if (from - this.#slicesFrom > DENSE_SPAN) return false;
    let end = Math.min(this.end, from + DECODE_AHEAD);
    while (end < this.end && isContinuation(this.bytes[end - this.base]!)) end++;
    if (end < to) return false;
    this.#remember(this.#decode(from, end), from, end);
    return true;
  }

  #remember(text: string, from: number, to: number): void {
    this.#text = text;
    this.#textFrom = from;
    this.#textTo = to;
    this.#textOffset = this.offsetAt(from);
  }

  #decode(from: number, to: number): string {
    const { bytes, base } = this;
    if (to - from < SHORT_TEXT || from < this.#wellFormedFrom) return readWtf8(bytes, from - base, to - base);
    // The halves of a pair that is parted at either end are no UTF-8.
    const start = from - base + (isContinuation(bytes[from - base]!) ? 2 : 0);
    const end = to - base - (bytes[to - base - 2]! >= 0xf0 ? 2 : 0);
    return (
      readWtf8(bytes, from - base, start) +
      decodeUtf8(bytes.subarray(start, end)) +
      readWtf8(bytes, end, to - base)
    );
  }

  #encode(text: string, start: number): number {
    let at = start;
    for (let from = 0, to = 0; from < text.length; from = to) {
      to = from + ENCODE_STEP + Number(isHighSurrogate(text.charCodeAt(from + ENCODE_STEP - 1)));
      at = this.#encodePart(text.slice(from, to), at);
    }
    return at;
  }

  #encodePart(text: string, from: number): number {
    if (text.length >= SHORT_TEXT) {
      const { written } = encoder.encodeInto(text, this.bytes.subarray(from));
      if (written === text.length || text.isWellFormed()) return from + written;
    }
    const to = writeWtf8(text, this.bytes, from);
    if (to - from > text.length && !text.isWellFormed()) this.#wellFormedFrom = this.base + to;
    return to;
  }

  /** Drops released blocks, and resizes so that at least as much is free as is kept: moving stays linear. */
  #makeRoom(extra: number): void {
    const length = this.end - this.base;
    if (length + extra <= this.bytes.length) return;
    if (this.end === 0) {
      ({ bytes: this.bytes, index: this.index } = allocate(extra));
      // A spare has the counts of its last text.
      this.index.fill(0, 0, WORDS);
      return;
    }
    this.lines.moveTo(this, this.#released);
    const dropped = Math.max(0, this.#released - this.base - CONTEXT) & -BLOCK;
    this.#baseOffset += countBefore(this.index, UNITS, dropped);
    this.base += dropped;

    const keptBytes = this.bytes.subarray(dropped, length);
    const keptIndex = this.index.subarray((dropped >> 5) * WORDS, ((length >> 5) + 1) * WORDS);
    const needed = 2 * keptBytes.length + extra;
    if (needed > this.bytes.length || needed * 16 < this.bytes.length - SMALL_CAPACITY) {
      ({ bytes: this.bytes, index: this.index } = allocate(needed));
    }
    this.bytes.set(keptBytes);
    this.index.set(keptIndex);
  }
}
