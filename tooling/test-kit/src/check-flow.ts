// The fourth and fifth promises: backpressure and cancellation reach the source, and its failure is an error.

import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import type { MachineStream } from "@chunkproof/core";
import { itemsPerChunk } from "./run.ts";

/** Enough for the pipe's read-ahead, far too few for a stream that ignores backpressure. */
const READ_AHEAD = 8;
const SOURCE_CHUNKS = 2000;

/**
 * Checks backpressure, cancellation and a failing source. `chunk` must be valid input however often it is
 * repeated, and a few repeats must yield an item. Let it end in undecided text, to see that none is flushed.
 */
export async function checkFlow<I, O>(create: () => MachineStream<I, O>, chunk: I): Promise<void> {
  await checkBackpressureAndCancellation(create(), chunk);
  await checkBackpressureAndCancellation(create().batches(), chunk);
  await checkFailingSource(create, [chunk, chunk, chunk]);
}

async function checkBackpressureAndCancellation<I, O>(stream: MachineStream<I, O>, chunk: I): Promise<void> {
  let pulls = 0;
  let cancelledWith: unknown;
  const source = new ReadableStream<I>({
    pull: (controller) => (++pulls > SOURCE_CHUNKS ? controller.close() : controller.enqueue(chunk)),
    cancel(reason) {
      cancelledWith = reason;
    },
  });
  const reader = source.pipeThrough(stream).getReader();
  assert.equal((await reader.read()).done, false, "the sample chunk yields no item");
  const needed = pulls;
  await setImmediate();
  assert.ok(pulls <= needed + READ_AHEAD && pulls < SOURCE_CHUNKS, `${pulls} chunks were read for one item`);

  const reason = new Error("enough");
  await reader.cancel(reason);
  await setImmediate();
  assert.equal(cancelledWith, reason, "the cancellation did not reach the source");
}

/** Lets the source fail after `chunks`. Requires its very error, after exactly the items that were settled. */
export async function checkFailingSource<I, O>(
  create: () => MachineStream<I, O>,
  chunks: readonly I[],
): Promise<O[]> {
  const failure = new Error("the source failed");
  const left = [...chunks];
  const source = new ReadableStream<I>(
    {
      pull: (controller) => (left.length > 0 ? controller.enqueue(left.shift()!) : controller.error(failure)),
    },
    { highWaterMark: 0 },
  );
  const items: O[] = [];
  await assert.rejects(
    async () => {
      for await (const item of source.pipeThrough(create())) items.push(item);
    },
    (error) => error === failure,
  );
  assert.deepEqual(
    items,
    itemsPerChunk(create(), chunks).flat(1),
    "items were lost, or held text was flushed",
  );
  return items;
}
