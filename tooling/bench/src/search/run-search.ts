// The two sides of a search benchmark. Each reads every match's text and offset, and returns their sums.

import type { TextChunk } from "@chunkproof/core";
import { MatchStream } from "@chunkproof/regex-dfa";
import { geometricMean, reportTarget } from "../compare.ts";
import { streamOf } from "../input.ts";

export async function searchStream(regExp: RegExp, chunks: readonly TextChunk[]): Promise<number[]> {
  let [count, length, offsets] = [0, 0, 0];
  for await (const batch of streamOf(chunks).pipeThrough(new MatchStream(regExp).batches())) {
    for (const match of batch) {
      count++;
      length += match.text.length;
      offsets += match.offset % 256;
    }
  }
  return [count, length, offsets];
}

export function searchBuiltIn(regExp: RegExp, text: string): number[] {
  let [count, length, offsets] = [0, 0, 0];
  for (const match of text.matchAll(regExp)) {
    count++;
    length += match[0].length;
    offsets += match.index % 256;
  }
  return [count, length, offsets];
}

export function reportRatios(ratios: readonly number[], mean: number, least?: number): void {
  if (ratios.length === 0) return;
  reportTarget(`geometric mean of ${ratios.length}`, geometricMean(ratios), { atLeast: mean });
  if (least !== undefined) reportTarget("lowest ratio", Math.min(...ratios), { atLeast: least });
}
