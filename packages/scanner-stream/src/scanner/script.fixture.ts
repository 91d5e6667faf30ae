// Scripts of calls to a Scanner, written as text so that the same ones can be given to Java.

import { ChunkproofError, type TextChunk } from "@chunkproof/core";
import { Scanner, type ScannerOptions } from "./scanner.ts";

export type Result = string | number | bigint | boolean | null;

/**
 * Makes calls such as `next` or `skip:a+`, whose argument is regex source. An error becomes `!CODE`, a
 * match its text, and no result `null`.
 */
export async function play(
  chunks: Iterable<TextChunk>,
  calls: readonly string[],
  options?: ScannerOptions,
): Promise<Result[]> {
  const scanner = new Scanner(ReadableStream.from(chunks), options);
  const results: Result[] = [];
  for (const call of calls) {
    results.push(
      await make(scanner, call).catch((error: unknown) => {
        if (error instanceof ChunkproofError) return `!${error.code}`;
        throw error;
      }),
    );
  }
  return results;
}

async function make(scanner: Scanner, call: string): Promise<Result> {
  const [name] = call.split(":", 1) as [string];
  const pattern = new RegExp(call.slice(name.length + 1));
  if (name === "find") return (await scanner.find(pattern))?.text ?? null;
  if (name === "skip") await scanner.skip(pattern);
  else if (name === "useDelimiter") scanner.useDelimiter(pattern);
  else return scanner[name as "next"]();
  return null;
}
