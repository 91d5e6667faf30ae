// gzip with Huffman codes alone, checksums included. Each job is timed in two forms:
// - a call: our machine, without a stream, beside the peers' synchronous functions;
// - a stream: ours as a web stream, beside node:zlib's stream and, as the hardest mark, its synchronous function.
// fflate has no Huffman-only mode, so it encodes at level 1 (to a smaller file). It verifies no checksum.

import assert from "node:assert/strict";
import { Readable, type Transform } from "node:stream";
import * as zlib from "node:zlib";
import { collect, type MachineStream, runMachine } from "@chunkproof/core";
import { HuffmanDecodeStream, HuffmanEncodeStream } from "@chunkproof/huffman";
import * as fflate from "fflate";
import * as pako from "pako";
import { compare, reportTarget } from "../compare.ts";
import { chunksOf, dataFile, streamOf } from "../input.ts";

const TEXT_FILES = [
  "sherlock.txt",
  "en-sampled.txt",
  "ru-sampled.txt",
  "zh-sampled.txt",
  "citm_catalog.json",
  "alice29.txt",
];
const BINARY_FILES = ["ptt5", "kennedy.xls", "geo"];
const HUFFMAN_ONLY = { strategy: zlib.constants.Z_HUFFMAN_ONLY };
/** With its default of 16 KiB, node:zlib is slower. */
const LARGE_CHUNKS = { chunkSize: 64 * 1024 };

type Convert = (input: Uint8Array) => Uint8Array;

interface Direction {
  ours(): MachineStream<Uint8Array, Uint8Array<ArrayBuffer>>;
  zlibStream(): Transform;
  readonly peers: { readonly "node:zlib": Convert; readonly [peer: string]: Convert };
  /** What the outputs of all contenders have in common. */
  digest(output: Uint8Array[]): unknown;
}

const ENCODING: Direction = {
  ours: () => new HuffmanEncodeStream(),
  zlibStream: () => zlib.createGzip({ ...HUFFMAN_ONLY, ...LARGE_CHUNKS }),
  peers: {
    "node:zlib": (input) => zlib.gzipSync(input, { ...HUFFMAN_ONLY, ...LARGE_CHUNKS }),
    pako: (input) => pako.gzip(input, HUFFMAN_ONLY as pako.DeflateOptions),
    "fflate level 1": (input) => fflate.gzipSync(input, { level: 1 }),
  },
  // The trailer: the checksum and size of the input.
  digest: (output) => Buffer.concat(output.slice(-8).map((chunk) => chunk.subarray(-8))).subarray(-8),
};

const DECODING: Direction = {
  ours: () => new HuffmanDecodeStream(),
  zlibStream: () => zlib.createGunzip(LARGE_CHUNKS),
  peers: {
    "node:zlib": (input) => zlib.gunzipSync(input, LARGE_CHUNKS),
    pako: (input) => pako.ungzip(input),
    fflate: (input) => fflate.gunzipSync(input),
  },
  digest: (output) => output.reduce((sum, chunk) => sum + chunk.length, 0),
};

type Ratios = Promise<Record<string, number> | undefined>;

function compareCalls(
  name: string,
  bytes: number,
  input: Uint8Array,
  { ours, peers, digest }: Direction,
): Ratios {
  return compare({
    name: `${name}, call`,
    bytes,
    ours: () => digest(runMachine(ours().machine, [input])),
    peers: Object.fromEntries(Object.entries(peers).map(([peer, run]) => [peer, () => digest([run(input)])])),
  });
}

function compareStreams(name: string, bytes: number, input: Uint8Array, direction: Direction): Ratios {
  const { ours, zlibStream, peers, digest } = direction;
  return compare({
    name: `${name}, stream`,
    bytes,
    ours: async () => digest(await collect(streamOf(chunksOf(input)).pipeThrough(ours()))),
    peers: {
      "node:zlib": async () => digest(await Readable.from(chunksOf(input)).pipe(zlibStream()).toArray()),
      "node:zlib's call": () => digest([peers["node:zlib"](input)]),
    },
  });
}

const files = [...TEXT_FILES, ...BINARY_FILES].map((name) => {
  const plain = dataFile(`corpus/${name}`);
  const encoded = Buffer.concat(runMachine(ENCODING.ours().machine, [plain]));
  assert.ok(
    Buffer.concat(runMachine(DECODING.ours().machine, [encoded])).equals(plain),
    `${name} is garbled`,
  );
  return { name, plain, encoded };
});

for (const [verb, direction, input, atLeast] of [
  ["encode", ENCODING, "plain", 3],
  ["decode", DECODING, "encoded", 1.3],
] as const) {
  for (const [form, compareForm] of [
    ["call", compareCalls],
    ["stream", compareStreams],
  ] as const) {
    const onText: number[] = [];
    for (const file of files) {
      const ratios = await compareForm(`${verb} ${file.name}`, file.plain.length, file[input], direction);
      if (ratios && TEXT_FILES.includes(file.name)) onText.push(ratios["node:zlib"]!);
    }
    if (onText.length === 0) continue;
    reportTarget(`${verb} beside node:zlib's ${form}, on the worst text file`, Math.min(...onText), {
      atLeast,
    });
  }
}

for (const [kind, options] of [
  ["zlib's Huffman-only", HUFFMAN_ONLY],
  ["ordinary gzip of", {}],
] as const) {
  for (const { name, plain } of files) {
    await compareCalls(`decode ${kind} ${name}`, plain.length, zlib.gzipSync(plain, options), DECODING);
  }
}
