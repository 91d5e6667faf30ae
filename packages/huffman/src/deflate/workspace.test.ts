import { constants, gunzipSync, gzipSync } from "node:zlib";
import { type Machine, runMachine } from "@chunkproof/core";
import { settle } from "@chunkproof/core/internal";
import { cutEvery } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { DecodeMachine } from "../decode/decode-machine.ts";
import { EncodeMachine } from "../encode/encode-machine.ts";
import { hexOf, join, KIND_NAMES, sample } from "./samples.fixture.ts";
import { sharedWorkspace } from "./workspace.ts";

type ByteMachine = Machine<Uint8Array, Uint8Array>;

test("two thousand streams take turns, and the workspace does not grow", () => {
  const workspace = sharedWorkspace().bytes.buffer;
  const samples = KIND_NAMES.map((kind) => sample(kind, 2000));
  const files = [constants.Z_DEFAULT_STRATEGY, constants.Z_HUFFMAN_ONLY].flatMap((strategy) =>
    samples.map((bytes) => new Uint8Array(gzipSync(bytes, { strategy }))),
  );
  const streams = Array.from({ length: 2000 }, (_, i) => {
    const bytes = samples[i % samples.length]!;
    const encodes = i % 3 === 0;
    const machine: ByteMachine = encodes ? new EncodeMachine({ flush: "chunk" }) : new DecodeMachine();
    const chunks = cutEvery(encodes ? bytes : files[i % files.length]!, 150 + (i % 200));
    return { bytes, encodes, machine, chunks, items: [] as Uint8Array[] };
  });
  while (streams.some(({ chunks }) => chunks.length > 0)) {
    for (const { machine, chunks, items } of streams) {
      if (chunks.length > 0) settle(machine, machine.push(chunks.shift()!, items), items);
    }
  }
  for (const { bytes, encodes, machine, items } of streams) {
    machine.end!(items);
    expect(hexOf(encodes ? gunzipSync(join(items)) : join(items))).toBe(hexOf(bytes));
  }
  expect(sharedWorkspace().bytes.buffer === workspace && workspace.byteLength > 0).toBe(true);
});

test("a consumer may run other streams from out.push, and do as it likes with its chunks", () => {
  const other = sample("skewed", 40_000);
  const run = (machine: ByteMachine, input: Uint8Array): Uint8Array => {
    const items: Uint8Array[] = [];
    const out = {
      push(chunk: Uint8Array): void {
        const encoded = runMachine(new EncodeMachine(), [other]);
        expect(hexOf(...runMachine(new DecodeMachine(), encoded))).toBe(hexOf(other));
        expect(chunk.buffer.byteLength).toBe(chunk.length);
        items.push(structuredClone(chunk, { transfer: [chunk.buffer as ArrayBuffer] }));
      },
    };
    for (const chunk of cutEvery(input, 200_000)) settle(machine, machine.push(chunk, out), out);
    settle(machine, machine.end!(out), out);
    return join(items);
  };
  const bytes = sample("echoes", 700_000);
  expect(gunzipSync(run(new EncodeMachine(), bytes)).equals(bytes)).toBe(true);
  expect(Buffer.from(run(new DecodeMachine(), gzipSync(bytes, { level: 2 }))).equals(bytes)).toBe(true);
});

test("no stream depends on what it left in the workspace", () => {
  const { bytes: memory } = sharedWorkspace();
  const bytes = sample("echoes", 80_000);
  function* wiping(input: Uint8Array): Generator<Uint8Array> {
    for (const chunk of cutEvery(input, 997)) {
      memory.fill(0xa5);
      sharedWorkspace().tablesOf = 0;
      yield chunk;
    }
  }
  expect(hexOf(gunzipSync(join(runMachine(new EncodeMachine(), wiping(bytes)))))).toBe(hexOf(bytes));
  expect(hexOf(...runMachine(new DecodeMachine(), wiping(gzipSync(bytes))))).toBe(hexOf(bytes));
});
