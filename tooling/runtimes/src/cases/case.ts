// What the cases share. It imports nothing, and each package's cases import only that package, so the
// release checks can copy them next to a package that is installed alone.

export interface Case {
  readonly name: string;
  run(): unknown;
  /** Compared as JSON. */
  readonly expected: unknown;
}

export interface Verdicts {
  readonly passed: number;
  readonly failures: readonly string[];
}

export async function runCases(cases: readonly Case[]): Promise<Verdicts> {
  const failures: string[] = [];
  for (const { name, run, expected } of cases) {
    try {
      const [got, wanted] = [await run(), expected].map((value) => JSON.stringify(value));
      if (got !== wanted) failures.push(`${name}: got ${got?.slice(0, 300)}, not ${wanted?.slice(0, 300)}`);
    } catch (error) {
      failures.push(`${name}: ${error}`);
    }
  }
  return { passed: cases.length - failures.length, failures };
}

type Stage<O> = ReadableWritablePair<O, Uint8Array<ArrayBuffer>>;

/** A stream of the input's bytes, `size` at a time. */
export function bytesOf(input: string | Uint8Array, size: number): ReadableStream<Uint8Array<ArrayBuffer>> {
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(at, at + size));
      at += size;
    },
  });
}

/**
 * Streams the input in tiny, middling and whole chunks, and gives what all three runs agree on: the
 * summary of the items and, if the stream fails, the error's code and offset.
 */
export async function streamed<O>(
  input: string | Uint8Array,
  create: () => Stage<O>,
  summarize: (items: O[]) => unknown = (items) => items,
): Promise<unknown> {
  const outcomes: unknown[] = [];
  for (const size of [Math.ceil(input.length / 200), Math.ceil(input.length / 7), Infinity]) {
    const items: O[] = [];
    try {
      for await (const item of bytesOf(input, size).pipeThrough(create())) items.push(item);
      outcomes.push(await summarize(items));
    } catch (error) {
      const { code, offset } = error as { code?: string; offset?: number };
      if (code === undefined) throw error;
      outcomes.push({ before: await summarize(items), code, offset });
    }
  }
  if (new Set(outcomes.map((outcome) => JSON.stringify(outcome))).size > 1) {
    throw new Error("the result depends on the chunking");
  }
  return outcomes[0];
}

export const joined = (pieces: string[]): string => pieces.join("");

/** Long enough for the kernels, and with characters of every length in UTF-8. */
export const LOG: string = Array.from(
  { length: 3000 },
  (_, i) => `${i} café Ошибка 検索 😀 user${i % 7}@example.com took ${(i * 37) % 1000}ms\n`,
).join("");
