// How the decoders take their input, and point into it.

import { ChunkproofError, type ErrorCode } from "@chunkproof/core";
import { asBytes } from "@chunkproof/core/internal";

export function binaryChunk(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk) || chunk instanceof ArrayBuffer) return asBytes(chunk);
  throw new TypeError("coded data must be a Uint8Array; read it as bytes, without decoding it to text");
}

/** The error for a fault in binary input: what, where, and what to do. */
export function faultAt(code: ErrorCode, fault: string, byteOffset: number, advice: string): ChunkproofError {
  return new ChunkproofError(code, `${fault} at byte offset ${byteOffset}; ${advice}`, { byteOffset });
}
