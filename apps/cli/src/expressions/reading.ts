// What postfix and calc share: where expressions come from, and how a result is laid out.

import { existsSync } from "node:fs";
import {
  type ChunkproofError,
  compose,
  type MachineStream,
  type TextChunk,
  type TextOptions,
} from "@chunkproof/core";
import {
  type Expression,
  InfixTokenStream,
  type PostfixOptions,
  PostfixStream,
} from "@chunkproof/expr-postfix";
import type { Command } from "commander";
import type { Source } from "../io/input.ts";
import type { Job } from "../job.ts";
import { parseCount, readsText, repeatable } from "../options.ts";

export interface ReadingOptions {
  readonly expression?: string[];
  readonly tree?: boolean;
  readonly keepGoing?: boolean;
  readonly maxTokens?: number;
  readonly json?: boolean;
}

export function readsExpressions(command: Command): Command {
  return readsText(command)
    .option("-e, --expression <EXPRESSION>", "read this, after any FILE; repeatable", repeatable)
    .option("--tree", "also draw each expression's tree")
    .option("--keep-going", "report a bad expression, and go on with the next")
    .option("--max-tokens <N>", "the most tokens in one expression", parseCount);
}

export function sourcesOf(command: Command, files: readonly string[], options: ReadingOptions): Source[] {
  const mistaken = files.find((file) => /[+*^(=<>]|^[\d\s./-]{2,}$/.test(file) && !existsSync(file));
  if (mistaken)
    command.error(`error: there is no file ${JSON.stringify(mistaken)}; put -e before an expression`);
  return [...files, ...(options.expression ?? []).map((text) => ({ name: "expression", text }))];
}

export function onErrorFor(
  job: Job,
  options: ReadingOptions,
): ((error: ChunkproofError) => void) | undefined {
  return options.keepGoing ? (error) => job.report(error) : undefined;
}

export function parseExpressions(
  options: TextOptions & PostfixOptions,
): MachineStream<TextChunk, Expression> {
  return compose(new InfixTokenStream(options), new PostfixStream(options));
}

/** The result on a line, and under it the tree if that is wanted. */
export function layOut(result: string, expression: Expression<unknown>, { tree }: ReadingOptions): string {
  return tree ? `${result}\n${expression.draw()}\n\n` : `${result}\n`;
}

/** The fields that each JSON record ends with. */
export function describeExpression(expression: Expression<unknown>, { tree }: ReadingOptions): object {
  return { ...(tree && { depths: expression.depths }), ...expression.position };
}
