// What compress and decompress share: their options, and the report of --stats.

import { compose, type MachineStream, map } from "@chunkproof/core";
import { HuffmanCode, type HuffmanFormat } from "@chunkproof/huffman";
import { type Command, Option } from "commander";
import type { Job } from "./job.ts";
import { readsBytes } from "./options.ts";

export interface CompressionOptions {
  readonly format: HuffmanFormat;
  readonly stats?: boolean;
}

type ByteStream = MachineStream<Uint8Array, Uint8Array<ArrayBuffer>>;

/** The longest code that DEFLATE allows. */
const LONGEST_CODE = 15;

/** Adds `[FILE...]`, `-o`, `--format` and `--stats`. */
export function handlesCompression(command: Command): Command {
  const format = new Option("--format <NAME>", "deflate is the zlib format");
  return readsBytes(command)
    .addOption(format.choices(["gzip", "deflate", "deflate-raw"]).default("gzip"))
    .option("--stats", "show the code table, the entropy and the bits a byte on standard error");
}

/** Runs the files through fresh streams. `plainSide` says which side of a stream is not compressed. */
export async function convert(
  job: Job,
  files: readonly string[],
  create: () => ByteStream,
  { stats, plainSide }: { stats?: boolean; plainSide: "input" | "output" },
): Promise<void> {
  const counts = new Float64Array(256);
  let compressed = 0;
  const countPlain = <Bytes extends Uint8Array>(bytes: Bytes): Bytes => {
    for (let at = 0; at < bytes.length; at++) counts[bytes[at]!]!++;
    return bytes;
  };
  const countCompressed = <Bytes extends Uint8Array>(bytes: Bytes): Bytes => {
    compressed += bytes.length;
    return bytes;
  };
  const counted = (): ByteStream =>
    plainSide === "input"
      ? compose(map(countPlain), create(), map(countCompressed))
      : compose(map(countCompressed), create(), map(countPlain));
  await job.transformBytes(files, stats ? counted : create, (bytes) => bytes);
  if (stats) for (const line of report(counts, compressed)) job.note(line);
}

function* report(counts: Float64Array, compressed: number): Generator<string> {
  const size = counts.reduce((sum, count) => sum + count, 0);
  const sizes = `size: ${size} bytes, ${compressed} compressed`;
  if (size === 0) return yield sizes;

  const code = HuffmanCode.fromWeights(counts.entries(), { maxLength: LONGEST_CODE });
  const row = (byte: string, count: string, bits: string): string =>
    `${byte.padEnd(6)}${count.padStart(Math.max("count".length, String(size).length))}  ${bits}`;
  yield row("byte", "count", "code");
  let entropy = 0;
  for (const byte of code.symbols) {
    entropy += counts[byte]! * Math.log2(size / counts[byte]!);
    const visible = byte > 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "";
    yield row(`${byte.toString(16).padStart(2, "0")} ${visible}`, String(counts[byte]), code.bitsOf(byte)!);
  }
  const rate = (bits: number): string => `${(bits / size).toFixed(3)} bits a byte`;
  yield sizes;
  yield `entropy: ${rate(entropy)}`;
  yield `this code: ${rate(code.cost)}`;
  yield `achieved: ${rate(8 * compressed)}`;
}
