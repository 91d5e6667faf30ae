// Turns string and byte chunks into pieces of text that hold whole characters only.

import { concatBytes, NO_BYTES } from "../bytes.ts";
import { ChunkproofError, type Position } from "../errors.ts";
import { quote } from "../quote.ts";
import { isHighSurrogate } from "./code-units.ts";
import { createDecoder, type Decoder, type Piece } from "./decoders.ts";
import { decodeUtf8 } from "./utf8.ts";

const BYTE_ORDER_MARKS = [
  { encoding: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", mark: [0xff, 0xfe] },
  { encoding: "utf-16be", mark: [0xfe, 0xff] },
];

export class TextInput {
  readonly #strict: boolean;
  #encoding: string;
  /** Unset until the first bytes have shown whether they are a byte-order mark. */
  #decoder: Decoder | undefined;
  #firstBytes = NO_BYTES;
  #markLength = 0;
  #inBytes = false;
  #sawString = false;
  #highSurrogate = "";

  constructor(encoding: string | undefined, strict: boolean) {
    this.#encoding = encoding === undefined ? "utf-8" : canonicalName(encoding);
    this.#strict = strict;
  }

  /** Whether bad bytes follow the last piece. */
  get failed(): boolean {
    return this.#decoder?.badAt !== undefined;
  }

  /** How many bytes are best passed on their own before the rest of a large chunk, or 0. */
  get missing(): number {
    return this.#decoder?.missing ?? 0;
  }

  /** The text that a non-empty chunk completes. */
  decode(chunk: string | Uint8Array): Piece {
    if (typeof chunk !== "string") {
      const piece = this.#decodeBytes(chunk, false);
      if (this.#highSurrogate === "" || (piece.length === 0 && !this.failed)) return piece;
      return this.#takeSurrogate() + asString(piece);
    }
    this.#sawString = true;
    const before = this.end();
    if (this.failed) return before;
    const text = before + chunk;
    if (!isHighSurrogate(text.charCodeAt(text.length - 1))) return text;
    this.#highSurrogate = text.slice(-1);
    return text.slice(0, -1);
  }

  /** The text that is left when the bytes end, or give way to strings. */
  end(): string {
    return this.#takeSurrogate() + (this.#inBytes ? asString(this.#decodeBytes(NO_BYTES, true)) : "");
  }

  /** The error for the bad bytes, which stand at `position` in the text. */
  error(position: Position): ChunkproofError {
    const byteOffset = this.#markLength + this.#decoder!.badAt!;
    const remedy = this.#markLength > 0 ? "set" : 'set encoding (such as "windows-1252"), or set';
    const fault = `invalid ${this.#encoding.toUpperCase()} at byte offset ${byteOffset}`;
    const reason = `${fault}; ${remedy} onInvalidBytes to "replace"`;
    return new ChunkproofError("ENCODING", reason, { ...position, byteOffset });
  }

  #takeSurrogate(): string {
    const held = this.#highSurrogate;
    this.#highSurrogate = "";
    return held;
  }

  #decodeBytes(chunk: Uint8Array, last: boolean): Piece {
    this.#inBytes = !last;
    if (this.#decoder) return this.#decoder.decode(chunk, last);

    const bytes = concatBytes(this.#firstBytes, chunk);
    const found = this.#sawString
      ? undefined
      : BYTE_ORDER_MARKS.find(({ mark }) =>
          mark.every((byte, at) => at >= bytes.length || bytes[at] === byte),
        );
    if (found && bytes.length >= found.mark.length) {
      this.#encoding = found.encoding;
      this.#markLength = found.mark.length;
    } else if (found && !last) {
      this.#firstBytes = Uint8Array.from(bytes);
      return "";
    }
    this.#decoder = createDecoder(this.#encoding, this.#strict);
    return this.#decoder.decode(bytes.subarray(this.#markLength), last);
  }
}

function asString(piece: Piece): string {
  return typeof piece === "string" ? piece : decodeUtf8(piece);
}

function canonicalName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const reason = `unknown encoding ${quote(String(label))}; use a name such as "utf-16le" or "windows-1252"`;
    throw new ChunkproofError("UNSUPPORTED", reason, { cause });
  }
}
