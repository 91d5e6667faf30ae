// What an interactive user feels: the cost of a tiny chunk, and of compiling a pattern.

import { collect, type Stage } from "@chunkproof/core";
import { presets, Regex, ReplaceStream } from "@chunkproof/regex-dfa";
import { cutEvery } from "@chunkproof/test-kit";
import { medianTimes, reportTarget } from "../compare.ts";
import { dataFile, streamOf } from "../input.ts";

const chunks = cutEvery(new TextDecoder().decode(dataFile("corpus/sherlock.txt")).slice(0, 80_000), 4);
const through = (create: () => Stage<string, string>) => () =>
  collect(streamOf(chunks).pipeThrough(create()));
const [identity = 0, literal = 0, email = 0] = await medianTimes(
  [
    through(() => new TransformStream()),
    through(() => new ReplaceStream(/Holmes/, "#")),
    through(() => new ReplaceStream(presets.email, "#")),
  ],
  3000,
  5,
);
console.log(`an identity TransformStream takes ${((identity / chunks.length) * 1000).toFixed(2)} µs a chunk`);
reportTarget("4-character chunks, a literal, times identity", literal / identity, { atMost: 1.5 });
reportTarget("4-character chunks, e-mail addresses, times identity", email / identity, { atMost: 1.5 });

// Compiling includes a first search, since the automaton and the filter are only built on demand.
const sample = "On 2024-02-29 Sherlock wrote to ann@example.com about https://example.com/a?b=1. ".repeat(4);
for (const pattern of [
  /sherlock/i,
  /(\d{4})-(\d\d)-(\d\d)/,
  /https?:\/\/[^\s"]+/,
  /\p{L}+/u,
  presets.email,
]) {
  const [time = 0] = await medianTimes([() => [...new Regex(pattern).matchAll(sample)]], 300, 5);
  reportTarget(`compile and first use of ${String(pattern).slice(0, 40)}, ms`, time, { atMost: 1 });
}
