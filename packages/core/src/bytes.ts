export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The bytes of both. It is `second` itself if `first` is empty. */
export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** A chunk that is not a string, as bytes. It takes buffers and views from any realm. */
export function asBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk);
  const kind = chunk === null ? "null" : Array.isArray(chunk) ? "an array" : `of type ${typeof chunk}`;
  throw new TypeError(`a chunk must be a string or a Uint8Array, but this one is ${kind}`);
}
