// Opens a file, standard input or a text from the command line as chunks of bytes.

import { closeSync, openSync, readSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import type { Terminal } from "./terminal.ts";

/** A path, `-` for standard input, or text from the command line with the name that errors give it. */
export type Source = string | { readonly name: string; readonly text: string };

export interface Input {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The size in bytes, where it is known. */
  readonly size?: number;
  /** Whether someone is typing it. */
  readonly isTerminal?: boolean;
  /** The bytes once more, if the input is a regular file. */
  reread?(): Iterable<Uint8Array>;
}

const CHUNK = 256 * 1024;

export function nameOf(source: Source): string {
  if (typeof source !== "string") return `<${source.name}>`;
  return source === "-" ? "<stdin>" : source;
}

export async function openInput(source: Source, terminal: Terminal): Promise<Input> {
  if (typeof source !== "string") return { chunks: once(Buffer.from(source.text)) };
  if (source === "-") return terminal.stdin();
  const file = await open(source);
  const stats = await file.stat();
  if (!stats.isFile()) return { chunks: read(file) };
  return { chunks: read(file), size: stats.size, reread: () => readNow(source) };
}

async function* once(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

async function* read(file: FileHandle): AsyncGenerator<Uint8Array> {
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK), 0, CHUNK, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

function* readNow(path: string): Generator<Uint8Array> {
  const file = openSync(path, "r");
  const buffer = new Uint8Array(CHUNK);
  try {
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer))
      yield buffer.subarray(0, count);
  } finally {
    closeSync(file);
  }
}

/** A web stream that reads a chunk only when one is wanted. */
export function toReadable(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await iterator.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      // Not awaited: a read of standard input may never return.
      cancel: () => void iterator.return?.().catch(() => {}),
    },
    { highWaterMark: 0 },
  );
}
