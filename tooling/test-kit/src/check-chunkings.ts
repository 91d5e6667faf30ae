// The first promise: the same items and the same error, however the input is cut and the stream is used.

import { compose, type MachineStream, map } from "@chunkproof/core";
import { chunkings, type Input } from "./chunkings.ts";
import { assertSameOutcome, joinRunning, type Outcome } from "./outcome.ts";
import { runBatched, runStream, runSync } from "./run.ts";

export interface CheckOptions {
  /** The stream emits running text or bytes: adjacent chunks are checked, then joined into one item. */
  readonly running?: boolean;
  /** Whether to try every single cut, which takes quadratic time. On for `checkStream`, off for `checkMachine`. */
  readonly everyCut?: boolean;
  /** Chooses the random cuts. */
  readonly seed?: number;
}

/** Text or bytes to cut, or a list of items for a stream that takes whole values. */
type Source<I> = Input | readonly I[];

function cases<I>(
  input: Source<I>,
  everyCut: boolean,
  seed?: number,
): Iterable<{ name: string; chunks: readonly I[] }> {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) return [{ name: "items", chunks: input }];
  return chunkings(input, everyCut, seed) as Iterable<{ name: string; chunks: readonly I[] }>;
}

/** Collects runs, and requires each to equal the first. */
class Agreement<O> {
  first: Outcome<O> | undefined;
  readonly #running: boolean;

  constructor({ running = false }: CheckOptions) {
    this.#running = running;
  }

  add(label: string, run: Outcome<O>): void {
    const outcome = this.#running ? { ...run, items: joinRunning(run.items) } : run;
    if (this.first) assertSameOutcome(outcome, this.first, label);
    else this.first = outcome;
  }
}

/**
 * Runs a fresh stream under every chunking of `input`, as strings and as bytes; item by item, batched and
 * fused. Returns the outcome that all runs agree on, for the test to compare with what is right.
 */
export async function checkStream<I, O>(
  create: () => MachineStream<I, O>,
  input: Source<I>,
  options: CheckOptions = {},
): Promise<Outcome<O>> {
  const agreement = new Agreement<O>(options);
  for (const { name, chunks } of cases(input, options.everyCut ?? true, options.seed)) {
    const fused = compose(
      map((chunk: I) => chunk),
      create(),
      map((item: O) => item),
    );
    agreement.add(`${name}, item by item`, await runStream(create(), chunks));
    agreement.add(`${name}, batched`, await runBatched(create(), chunks));
    agreement.add(`${name}, fused`, await runStream(fused, chunks));
  }
  return agreement.first!;
}

/** The quick, synchronous form for property tests and large data: a few chunkings, through the machine. */
export function checkMachine<I, O>(
  create: () => Pick<MachineStream<I, O>, "machine">,
  input: Source<I>,
  options: CheckOptions = {},
): Outcome<O> {
  const agreement = new Agreement<O>(options);
  for (const { name, chunks } of cases(input, options.everyCut ?? false, options.seed)) {
    agreement.add(name, runSync(create().machine, chunks));
  }
  return agreement.first!;
}
