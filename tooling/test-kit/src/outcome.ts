import assert from "node:assert/strict";

/** All that a run shows: its items, and the error after them if there is one. */
export interface Outcome<O> {
  readonly items: O[];
  readonly error?: Error & { code?: string; offset?: number; line?: number; column?: number };
}

/** Joins adjacent strings, and adjacent byte arrays, after checking the rules for running output. */
export function joinRunning<O>(chunks: readonly O[]): O[] {
  const runs: unknown[][] = [];
  let previous: unknown;
  for (const chunk of chunks) {
    if (typeof chunk === "string" || chunk instanceof Uint8Array)
      assert.ok(chunk.length > 0, "an empty output chunk");
    if (typeof chunk === "string" && typeof previous === "string") {
      const seam = previous.slice(-1) + chunk[0];
      assert.ok(seam.codePointAt(0)! <= 0xffff, "two output chunks part a surrogate pair");
      runs.at(-1)!.push(chunk);
    } else if (chunk instanceof Uint8Array && previous instanceof Uint8Array) {
      runs.at(-1)!.push(chunk);
    } else {
      runs.push([chunk]);
    }
    previous = chunk;
  }
  return runs.map((run) => {
    if (run[0] instanceof Uint8Array) return new Uint8Array(Buffer.concat(run as Uint8Array[]));
    return typeof run[0] === "string" ? run.join("") : run[0];
  }) as O[];
}

/** Requires the same items, and an error with the same class, message and fields. */
export function assertSameOutcome<O>(actual: Outcome<O>, expected: Outcome<O>, label: string): void {
  const comparable = ({ items, error }: Outcome<O>): unknown => ({
    items,
    error: error && { ...error, name: error.name, message: error.message },
  });
  try {
    assert.deepEqual(comparable(actual), comparable(expected));
  } catch (error) {
    throw new Error(`${label} differs from the first run: ${(error as Error).message}`, {
      cause: actual.error,
    });
  }
}
