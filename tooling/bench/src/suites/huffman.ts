// gzip with Huffman codes alone, checksums included. Ours runs as a web stream of 64 KiB chunks; the peers get
// the whole file in one synchronous call, which is their quickest form. fflate has no Huffman-only mode, so it
// encodes at level 1 (to a smaller file), and it does not verify checksums when it decodes.

import assert from "node:assert/strict";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { collect } from "@chunkproof/core";
import { HuffmanDecodeStream, HuffmanEncodeStream } from "@chunkproof/huffman";
import * as fflate from "fflate";
import * as pako from "pako";
import { compare, reportTarget } from "../compare.ts";
import { chunksOf, dataFile, streamOf } from "../input.ts";

const TEXT_FILES = [
  "alice29.txt",
  "sherlock.txt",
  "en-sampled.txt",
  "ru-sampled.txt",
  "zh-sampled.txt",
  "citm_catalog.json",
];
const BINARY_FILES = ["ptt5", "kennedy.xls", "geo"];
const HUFFMAN_ONLY = { strategy: constants.Z_HUFFMAN_ONLY };

function encode(bytes: Uint8Array): Promise<Uint8Array[]> {
  return collect(streamOf(chunksOf(bytes)).pipeThrough(new HuffmanEncodeStream()));
}

function decode(gzip: Uint8Array): Promise<Uint8Array[]> {
  return collect(streamOf(chunksOf(gzip)).pipeThrough(new HuffmanDecodeStream()));
}

/** The checksum and size of the input: what the outputs of different encoders have in common. */
function trailer(gzip: Uint8Array): number[] {
  return [...gzip.subarray(-8)];
}

async function compareEncoding(name: string, bytes: Uint8Array): Promise<number | undefined> {
  const ratios = await compare({
    name,
    bytes: bytes.length,
    ours: async () => trailer((await encode(bytes)).at(-1)!),
    peers: {
      "node:zlib": () => trailer(gzipSync(bytes, HUFFMAN_ONLY)),
      pako: () => trailer(pako.gzip(bytes, { strategy: pako.Z_HUFFMAN_ONLY })),
      "fflate level 1": () => trailer(fflate.gzipSync(bytes, { level: 1 })),
    },
  });
  return ratios?.["node:zlib"];
}

async function compareDecoding(
  name: string,
  gzip: Uint8Array,
  bytes: Uint8Array,
): Promise<number | undefined> {
  assert.ok(Buffer.concat(await decode(gzip)).equals(bytes), `${name}: the decoded bytes differ`);
  const ratios = await compare({
    name,
    bytes: bytes.length,
    ours: async () => (await decode(gzip)).reduce((sum, chunk) => sum + chunk.length, 0),
    peers: {
      "node:zlib": () => gunzipSync(gzip).length,
      pako: () => pako.ungzip(gzip).length,
      fflate: () => fflate.gunzipSync(gzip).length,
    },
  });
  return ratios?.["node:zlib"];
}

function reportLeast(name: string, ratios: readonly (number | undefined)[], atLeast: number): void {
  const measured = ratios.slice(0, TEXT_FILES.length).filter((ratio) => ratio !== undefined);
  if (measured.length === 0) return;
  reportTarget(`${name} against node:zlib, the worst text file`, Math.min(...measured), { atLeast });
}

const files = [...TEXT_FILES, ...BINARY_FILES].map((name) => ({ name, bytes: dataFile(`corpus/${name}`) }));

const encoding: (number | undefined)[] = [];
for (const { name, bytes } of files) encoding.push(await compareEncoding(`encode ${name}`, bytes));
reportLeast("encoding", encoding, 3);

const decoding: (number | undefined)[] = [];
for (const { name, bytes } of files) {
  decoding.push(await compareDecoding(`decode ${name}`, Buffer.concat(await encode(bytes)), bytes));
}
reportLeast("decoding", decoding, 1.3);

for (const { name, bytes } of files) {
  await compareDecoding(`decode zlib's Huffman-only ${name}`, gzipSync(bytes, HUFFMAN_ONLY), bytes);
}
for (const { name, bytes } of files)
  await compareDecoding(`decode ordinary gzip of ${name}`, gzipSync(bytes), bytes);
