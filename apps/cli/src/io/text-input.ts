// Prepares an input that is to be read as text: unpacks gzip, settles the encoding, and keeps what an
// error message needs to show a line.

import { ChunkproofError, DecodeStream, runMachine, type TextOptions } from "@chunkproof/core";
import { type Input, toReadable } from "./input.ts";
import { guessUtf16, isGzip, refuseOtherFormats } from "./sniff.ts";

export interface TextInput {
  readonly chunks: AsyncIterable<Uint8Array>;
  readonly encoding: string | undefined;
  readonly wasGzip: boolean;
  /** The bytes once more, from the start: all of a plain file, and the first megabyte of anything else. */
  reread(): Iterable<Uint8Array>;
}

const KEPT_BYTES = 1024 * 1024;
const LEAST_TO_SNIFF = 2;
const MOST_MIB_OF_RULES = 16;

export async function openText(input: Input, encoding: string | undefined): Promise<TextInput> {
  let { head, chunks } = await peek(input.chunks);
  const wasGzip = isGzip(head);
  if (wasGzip) {
    const { HuffmanDecodeStream } = await import("@chunkproof/huffman");
    ({ head, chunks } = await peek(toReadable(chunks).pipeThrough(new HuffmanDecodeStream())));
  }
  refuseOtherFormats(head);
  const text = { encoding: encoding ?? guessUtf16(head), wasGzip };
  if (input.reread && !wasGzip) return { ...text, chunks, reread: input.reread };
  return { ...text, ...keepStart(chunks) };
}

/** All of a file of rules. It is UTF-8 unless it marks itself; only if that fails does `fallback` apply. */
export async function readWhole({ chunks, encoding }: TextInput, fallback: TextOptions): Promise<string> {
  const bytes: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    bytes.push(chunk);
    size += chunk.length;
    if (size > MOST_MIB_OF_RULES * 2 ** 20) {
      const advice = "check that the rules are named before the input";
      throw new ChunkproofError(
        "LIMIT",
        `a file of rules may have at most ${MOST_MIB_OF_RULES} MiB; ${advice}`,
      );
    }
  }
  const decode = (options: TextOptions): string =>
    runMachine(new DecodeStream(options).machine, bytes).join("");
  try {
    return decode({ encoding });
  } catch {
    return decode({ ...fallback, encoding: encoding ?? fallback.encoding });
  }
}

/** Looks at the first bytes without consuming them. It waits for no more than it must. */
async function peek(
  source: AsyncIterable<Uint8Array>,
): Promise<{ head: Uint8Array; chunks: AsyncIterable<Uint8Array> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  let ended = false;
  while (head.length < LEAST_TO_SNIFF && !ended) {
    const next = await iterator.next();
    if (next.done) ended = true;
    else head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: chunks() };
}

function keepStart(source: AsyncIterable<Uint8Array>): Pick<TextInput, "chunks" | "reread"> {
  const kept = new Uint8Array(KEPT_BYTES);
  let size = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      const part = chunk.subarray(0, KEPT_BYTES - size);
      kept.set(part, size);
      size += part.length;
      yield chunk;
    }
  }
  return { chunks: chunks(), reread: () => [kept.subarray(0, size)] };
}
