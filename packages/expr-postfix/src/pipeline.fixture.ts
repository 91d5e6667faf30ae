import { ChunkproofError, compose, MachineStream, map, type TextChunk } from "@chunkproof/core";
import { checkMachine } from "@chunkproof/test-kit";
import {
  type EvaluateOptions,
  EvaluateStream,
  type InfixTokenOptions,
  InfixTokenStream,
  type PostfixOptions,
  PostfixStream,
  type Value,
} from "./index.ts";

export type Options = InfixTokenOptions & PostfixOptions & EvaluateOptions;

export function postfixes(options: Options = {}): MachineStream<TextChunk, string> {
  return compose(new InfixTokenStream(options), new PostfixStream(options), map(String));
}

export function values(options: Options = {}): MachineStream<TextChunk, Value> {
  return compose(new InfixTokenStream(options), new PostfixStream(options), new EvaluateStream(options));
}

/** The values, and the errors as `CODE line:column`, in the order in which every chunking gives them. */
export function recovered(text: string, options: Options = {}, everyCut = true): unknown[] {
  const create = (): MachineStream<TextChunk, unknown> => {
    const events: unknown[] = [];
    const onError = ({ code, line, column }: ChunkproofError): unknown =>
      events.push(`${code} ${line}:${column}`);
    const stream = compose(
      new InfixTokenStream(),
      new PostfixStream({ ...options, onError }),
      new EvaluateStream({ ...options, onError }),
    );
    return compose(
      stream,
      new MachineStream({ push: (value) => void events.push(value), end: (out) => void out.push(events) }),
    );
  };
  const { items, error } = checkMachine(create, text, { everyCut });
  if (error) throw error;
  return items[0] as unknown[];
}

export function errorOf(action: () => unknown): ChunkproofError {
  try {
    action();
  } catch (error) {
    if (error instanceof ChunkproofError) return error;
    throw error;
  }
  throw new Error("no error was thrown");
}
