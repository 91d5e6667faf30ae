// How names are written, in infix and in postfix.

import type { TextChunk } from "@chunkproof/core";

export const NAME_SOURCE = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;
/** The same among ASCII characters. */
export const ASCII_NAME_SOURCE = String.raw`[A-Za-z_]\w*`;

let plainName: RegExp | undefined;

/** Whether the text can stand without backticks: it is a name, and neither a keyword nor a sign's spelling. */
export function isFreeName(text: string): boolean {
  plainName ??= new RegExp(`^${NAME_SOURCE}$`, "u");
  return plainName.test(text) && text !== "p" && text !== "m" && !/^(?:and|or|not|true|false)$/i.test(text);
}

export function isAscii(chunk: TextChunk): boolean {
  if (typeof chunk === "string") return !/[^\0-\x7f]/.test(chunk);
  return chunk instanceof Uint8Array && chunk.every((byte) => byte < 0x80);
}
