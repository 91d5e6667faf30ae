import { HuffmanCode, HuffmanDecodeStream, HuffmanEncodeStream, hpack } from "@chunkproof/huffman";
import { bytesOf, type Case, LOG, streamed } from "./case.ts";

const blobOf = (chunks: Uint8Array[]): Blob => new Blob(chunks.map((chunk) => chunk.slice()));

/** Node's `Response` would do this, but it needs WebAssembly. */
async function gather(readable: ReadableStream<Uint8Array>): Promise<Blob> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readable) chunks.push(chunk);
  return blobOf(chunks);
}

async function gunzip(chunks: Uint8Array[]): Promise<string> {
  return (await gather(blobOf(chunks).stream().pipeThrough(new DecompressionStream("gzip")))).text();
}

export const cases: Case[] = [
  {
    name: "the runtime reads our gzip",
    run: () => streamed(LOG, () => new HuffmanEncodeStream(), gunzip),
    expected: LOG,
  },
  {
    name: "we read the runtime's gzip",
    async run() {
      const packed = await gather(bytesOf(LOG, Infinity).pipeThrough(new CompressionStream("gzip")));
      return streamed(
        new Uint8Array(await packed.arrayBuffer()),
        () => new HuffmanDecodeStream(),
        (chunks) => blobOf(chunks).text(),
      );
    },
    expected: LOG,
  },
  {
    name: "a canonical code",
    run: () => ["a", "b", "c"].map((symbol) => HuffmanCode.fromWeights({ a: 5, b: 2, c: 1 }).bitsOf(symbol)),
    expected: ["0", "10", "11"],
  },
  {
    name: "HPACK, from RFC 7541 C.4.2",
    run: () => [...hpack.encode(new TextEncoder().encode("no-cache"))],
    expected: [0xa8, 0xeb, 0x10, 0x64, 0x9c, 0xbf],
  },
];
