import { seededRandom } from "./random.ts";

export type Input = string | Uint8Array;

export interface Chunking {
  readonly name: string;
  readonly chunks: readonly Input[];
}

/** Cuts into chunks of `size` units or bytes. */
export function cutEvery<T extends Input>(input: T, size: number): T[] {
  return Array.from(
    { length: Math.ceil(input.length / size) },
    (_, i) => input.slice(i * size, (i + 1) * size) as T,
  );
}

/** Cuts at seeded random places, into chunks of very different sizes, empty ones among them. */
export function cutRandomly<T extends Input>(input: T, seed: number): T[] {
  const random = seededRandom(seed);
  const chunks = [input.slice(0, 0) as T];
  for (let at = 0; at < input.length; ) {
    const end = at + random(random(3) === 0 ? input.length + 1 : 5);
    chunks.push(input.slice(at, end) as T);
    at = end;
  }
  return chunks;
}

/** A string is also given as UTF-8, unless it has a lone surrogate, which UTF-8 cannot carry. */
function forms(input: Input): Input[] {
  if (typeof input !== "string" || !input.isWellFormed()) return [input];
  // The first byte-order mark in bytes is dropped, so one that belongs to the text needs another before it.
  return [input, new TextEncoder().encode(input.startsWith("\ufeff") ? `\ufeff${input}` : input)];
}

/** Whole, a unit at a time, at random cuts and, with `everyCut`, in two at every place. */
export function* chunkings(input: Input, everyCut: boolean, seed = 0): Generator<Chunking> {
  for (const form of forms(input)) {
    const kind = typeof form === "string" ? "string" : "bytes";
    yield { name: `${kind}, whole`, chunks: [form] };
    yield { name: `${kind}, one at a time`, chunks: cutEvery(form, 1) };
    for (let i = seed; i < seed + (everyCut ? 3 : 1); i++) {
      yield { name: `${kind}, random cuts (seed ${i})`, chunks: cutRandomly(form, i) };
    }
    for (let cut = 0; everyCut && cut <= form.length; cut++) {
      yield { name: `${kind}, cut at ${cut}`, chunks: [form.slice(0, cut), form.slice(cut)] };
    }
  }
}
