// The benchmarks' input: the public data where it is present, generated text otherwise.

import { existsSync, readFileSync } from "node:fs";
import { seededRandom } from "@chunkproof/test-kit";

const DATA = new URL("../../../../shared/data/", import.meta.url);
const CHUNK = 64 * 1024;

/** A file of the public data, such as "corpus/sherlock.txt". If it is missing, says so and calls `generate`. */
export function dataFile(path: string, generate: () => string | Uint8Array = generateProse): Uint8Array {
  const file = new URL(path, DATA);
  if (existsSync(file)) return new Uint8Array(readFileSync(file));
  console.log(`(${path} is missing; using generated input)`);
  const generated = generate();
  return typeof generated === "string" ? new TextEncoder().encode(generated) : generated;
}

const WORDS =
  "the of and a to in was he it that Holmes Watson morning nothing street observed café 1891 remarkable";

function generateProse(): string {
  const random = seededRandom(1);
  const words = WORDS.split(" ");
  const line = (): string =>
    Array.from({ length: 3 + random(12) }, () => words[random(words.length)]).join(" ");
  return Array.from({ length: 15_000 }, () => `${line()}.\n`).join("");
}

/** Views of 64 KiB each. */
export function chunksOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, i) =>
    bytes.subarray(i * CHUNK, (i + 1) * CHUNK),
  );
}

/** A web stream of the chunks. */
export function streamOf<T>(chunks: Iterable<T>): ReadableStream<T> {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const next = iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
