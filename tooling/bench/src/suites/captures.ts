// The search suite's comparison for patterns with groups, whose matches are walked a second time.

import { compare } from "../compare.ts";
import { chunksOf, dataFile } from "../input.ts";
import { searchBuiltIn, searchStream } from "../search/run-search.ts";

const haystack = dataFile("corpus/sherlock.txt");
const chunks = chunksOf(haystack);
for (const regExp of [/\b(Holmes|Watson)\b/g, /"([^"]*)"/g, /^(\S+) (.*)$/gm, /(\w+) (\w+)/g]) {
  await compare({
    name: String(regExp),
    bytes: haystack.length,
    ours: () => searchStream(regExp, chunks),
    peers: { "built-in": () => searchBuiltIn(regExp, new TextDecoder().decode(haystack)) },
  });
}
