// MatchStream.batches() on string chunks of 64 Ki units, beside the built-in matchAll on the same string.

import { cutEvery } from "@chunkproof/test-kit";
import { compare } from "../compare.ts";
import { wholeHaystackBenchmarks } from "../search/rebar.ts";
import { reportRatios, searchBuiltIn, searchStream } from "../search/run-search.ts";

const ratios: number[] = [];
for (const { name, regExp, haystack } of wholeHaystackBenchmarks()) {
  const text = new TextDecoder().decode(haystack);
  const chunks = cutEvery(text, 64 * 1024);
  const result = await compare({
    name,
    bytes: haystack.length,
    ours: () => searchStream(regExp, chunks),
    peers: { "built-in": () => searchBuiltIn(regExp, text) },
  });
  if (result) ratios.push(result["built-in"]!);
}
reportRatios(ratios, 1);
