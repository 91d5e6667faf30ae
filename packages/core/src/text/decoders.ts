// One incremental decoder for each family of encodings. None of them sees a byte-order mark.

import { concatBytes, NO_BYTES } from "../bytes.ts";
import { ChunkproofError } from "../errors.ts";
import { stringFromUnits } from "./code-units.ts";
import { decodeLeniently, sequenceLength, unfinishedLength, validLength } from "./utf8.ts";

/** Decoded text: a string, or whole and valid UTF-8 sequences. */
export type Piece = string | Uint8Array;

export interface Decoder {
  /** Decodes up to the first bad byte. With `last`, an unfinished character is bad too. */
  decode(bytes: Uint8Array, last: boolean): Piece;
  /** How many bytes came before the first bad one, once there is one. */
  readonly badAt: number | undefined;
  /** How many bytes would finish a held character, if a chunk of just those saves the decoder a copy. */
  readonly missing?: number;
}

/** `encoding` is a canonical name, as `TextDecoder` reports it. */
export function createDecoder(encoding: string, strict: boolean): Decoder {
  if (encoding === "utf-8") return new Utf8Decoder(strict);
  if (encoding === "windows-1252") return WINDOWS_1252;
  return strict ? new StrictDecoder(encoding) : lenientDecoder(encoding);
}

function lenientDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const decode = (bytes: Uint8Array, last: boolean): string => {
    try {
      return decoder.decode(bytes, { stream: !last });
    } catch (cause) {
      // Node 20 runs out of output space when a bad sequence of EUC-JP, GB18030 or ISO-2022-JP ends in a tiny chunk.
      const reason = `the runtime could not replace invalid ${encoding.toUpperCase()}; send larger chunks, or mend the input`;
      throw new ChunkproofError("ENCODING", reason, { cause });
    }
  };
  return { decode, badAt: undefined };
}

class Utf8Decoder implements Decoder {
  badAt: number | undefined;
  readonly #strict: boolean;
  #unfinished = NO_BYTES;
  #consumed = 0;

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  get missing(): number {
    const held = this.#unfinished;
    return held.length === 0 ? 0 : sequenceLength(held[0]!) - held.length;
  }

  decode(chunk: Uint8Array, last: boolean): Piece {
    const bytes = concatBytes(this.#unfinished, chunk);
    const valid = validLength(bytes);
    const end = valid === bytes.length || last ? bytes.length : bytes.length - unfinishedLength(bytes);
    this.#unfinished = end === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(end));
    if (valid < end && !this.#strict) return decodeLeniently(bytes.subarray(0, end));
    this.#consumed += valid;
    if (valid < end) this.badAt = this.#consumed;
    return valid === bytes.length ? bytes : bytes.subarray(0, valid);
  }
}

/** Bytes 0x80 to 0x9F, which Node 20's own decoder wrongly leaves as control characters. */
const WINDOWS_1252_ROW = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const WINDOWS_1252: Decoder = {
  badAt: undefined,
  decode(bytes) {
    const units = new Uint16Array(bytes);
    for (let at = 0; at < units.length; at++) {
      if (units[at]! >> 5 === 4) units[at] = WINDOWS_1252_ROW.charCodeAt(units[at]! - 0x80);
    }
    return stringFromUnits(units);
  },
};

/** No character of any encoding takes more bytes, the escape before it included. */
const LONGEST_CHARACTER = 8;

/**
 * A fatal `TextDecoder` says neither where it failed nor what came before. So a scout reads each chunk
 * first, and if it fails, the decoder proper goes through that chunk a byte at a time.
 */
class StrictDecoder implements Decoder {
  badAt: number | undefined;
  readonly #scout: TextDecoder;
  readonly #decoder: TextDecoder;
  #consumed = 0;
  /** Where the character after the last whole one starts. */
  #characterAt = 0;

  constructor(encoding: string) {
    this.#scout = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    this.#decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  }

  decode(bytes: Uint8Array, last: boolean): string {
    let bulk = Math.max(0, bytes.length - LONGEST_CHARACTER);
    try {
      this.#scout.decode(bytes, { stream: !last });
    } catch {
      bulk = 0;
    }
    let text = this.#feed(bytes.subarray(0, bulk));
    try {
      for (let at = bulk; at < bytes.length; at++) text += this.#feed(bytes.subarray(at, at + 1));
      if (last) text += this.#decoder.decode();
    } catch {
      this.badAt = this.#characterAt;
    }
    return text;
  }

  #feed(bytes: Uint8Array): string {
    const text = this.#decoder.decode(bytes, { stream: true });
    this.#consumed += bytes.length;
    if (text !== "") this.#characterAt = this.#consumed;
    return text;
  }
}
