// Runs given chunks through a stream or its machine. Byte chunks are lent: each is overwritten as soon
// as its write has resolved, so whatever keeps a reference to one shows up as a wrong result.

import assert from "node:assert/strict";
import { type Machine, type MachineStream, runMachine, type Stage } from "@chunkproof/core";
import { settle } from "@chunkproof/core/internal";
import type { Outcome } from "./outcome.ts";

function* lend<I>(chunks: Iterable<I>): Generator<I> {
  for (const chunk of chunks) {
    const lent = chunk instanceof Uint8Array ? new Uint8Array(chunk) : undefined;
    yield (lent ?? chunk) as I;
    lent?.fill(0x21);
  }
}

/** Writes the chunks to a stream while reading it. */
export async function runStream<I, O>(stream: Stage<I, O>, chunks: Iterable<I>): Promise<Outcome<O>> {
  const writer = stream.writable.getWriter();
  const write = async (): Promise<void> => {
    for (const chunk of lend(chunks)) await writer.write(chunk);
    await writer.close();
  };
  // A write fails when the stream fails or is done early; the readable side tells which.
  const writing = write().catch(() => {});
  const items: O[] = [];
  try {
    const reader = stream.readable.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) items.push(next.value);
    return { items };
  } catch (error) {
    return { items, error: error as Error };
  } finally {
    await writing;
  }
}

/** The same through `batches()`, flattened again. */
export async function runBatched<I, O>(
  stream: MachineStream<I, O>,
  chunks: Iterable<I>,
): Promise<Outcome<O>> {
  const outcome = await runStream(stream.batches(), chunks);
  for (const batch of outcome.items) assert.ok(batch.length > 0, "an empty batch");
  return { ...outcome, items: outcome.items.flat(1) as O[] };
}

/** The same without a stream. */
export function runSync<I, O>(machine: Machine<I, O>, chunks: Iterable<I>): Outcome<O> {
  const items: O[] = [];
  try {
    return { items: runMachine(machine, lend(chunks), items) };
  } catch (error) {
    return { items, error: error as Error };
  }
}

/** For promptness: the items that leave after each chunk, with no end of input. */
export function itemsPerChunk<I, O>({ machine }: { machine: Machine<I, O> }, chunks: Iterable<I>): O[][] {
  let done = false;
  return Array.from(lend(chunks), (chunk) => {
    const items: O[] = [];
    if (!done) done = settle(machine, machine.push(chunk, items), items) === "done";
    return items;
  });
}
