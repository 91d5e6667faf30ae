// The fast path for dense matches without groups: one loop over a whole queue, and one decoding.

import type { Output } from "@chunkproof/core";
import type { TextWindow } from "@chunkproof/core/internal";
import { type Match, PlainMatch } from "./match.ts";
import type { Searcher } from "./searcher.ts";

/** Emits the searcher's queued matches, if there are many. Returns how many it emitted. */
export function emitPlainMatches(searcher: Searcher, window: TextWindow, out: Output<Match>): number {
  const queue = searcher.takeQueued();
  if (!queue) return 0;
  const { spans, base } = queue;
  const first = spans[0]!;
  const length = spans[spans.length - 2]! - first;
  const text = window.slice(base + first, base + first + length);
  const textOffset = window.offsetAt(base + first);
  const isAscii = text.length === length;
  for (let i = 0; i < spans.length; i += 3) {
    const start = isAscii ? spans[i]! - first : window.offsetAt(base + spans[i]!) - textOffset;
    const end = isAscii ? spans[i + 1]! - first : window.offsetAt(base + spans[i + 1]!) - textOffset;
    // Indexing needs no call into the engine, as `slice` does.
    const matched = end - start === 1 ? text[start]! : text.slice(start, end);
    const match = new PlainMatch(matched, textOffset + start);
    out.push(match);
  }
  return spans.length / 3;
}
