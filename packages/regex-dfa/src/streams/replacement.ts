// Guards for the replacements that callers supply.

import { ChunkproofError } from "@chunkproof/core";

export function checkReplacement(replacement: unknown): void {
  if (typeof replacement === "string" || typeof replacement === "function") return;
  throw new ChunkproofError("UNSUPPORTED", "the replacement must be a string or a function");
}

/** A replacement function's result as text, converted as `replace` would. A promise is a mistake. */
export function replacedText(result: unknown): string {
  if (!(result instanceof Promise)) return `${result}`;
  throw new ChunkproofError(
    "UNSUPPORTED",
    "the replacement function returned a promise; use SegmentStream for async work",
  );
}
