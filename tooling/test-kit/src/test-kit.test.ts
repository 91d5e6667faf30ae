// The kit must catch streams that break a promise.

import { MachineStream, map } from "@chunkproof/core";
import { expect, test } from "vitest";
import { checkFailingSource, checkFlow, checkMachine, checkStream } from "./index.ts";

const asText = (chunk) => (typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
const nonEmpty = (transform) =>
  new MachineStream({ push: (chunk, out) => void (chunk.length > 0 && out.push(transform(chunk))) });

test("a per-chunk replace is caught", async () => {
  const naive = () => nonEmpty((chunk) => asText(chunk).replace("END", "#"));
  await expect(checkStream(naive, "go END", { running: true })).rejects.toThrow(/differs/);
  expect(() => checkMachine(naive, "go END", { running: true })).toThrow(/differs/);
});

test("an error that depends on the cut is caught", async () => {
  const create = () =>
    new MachineStream({
      push(chunk) {
        if (chunk.length > 0) throw new Error(`${chunk.length}`);
      },
    });
  await expect(checkStream(create, "ab")).rejects.toThrow(/differs/);
});

test("empty chunks and parted pairs in running text are caught", async () => {
  await expect(checkStream(() => map(asText), "a", { running: true })).rejects.toThrow(/empty/);
  await expect(checkStream(() => nonEmpty(asText), "😀", { running: true })).rejects.toThrow(/surrogate/);
});

test("keeping the caller's buffer shows", async () => {
  const { items } = await checkStream(() => nonEmpty((chunk) => chunk), Uint8Array.of(1), { running: true });
  expect(items).not.toEqual([Uint8Array.of(1)]);
});

test("a stream that ignores backpressure is caught", async () => {
  const greedy = () => new TransformStream({}, {}, { highWaterMark: Infinity });
  await expect(checkFlow(greedy, "a")).rejects.toThrow(/chunks were read/);
});

test("a stream that takes a failure for the end is caught", async () => {
  const swallowing = () => {
    const { readable, writable } = new TransformStream();
    return { readable, writable: new WritableStream({ abort: () => writable.close() }) };
  };
  await expect(checkFailingSource(swallowing, ["a"])).rejects.toThrow(/Missing expected rejection/);
});
