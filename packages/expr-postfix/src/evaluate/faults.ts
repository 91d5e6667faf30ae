// The wording of evaluation errors. They have no position until `atStep` gives them one.

import { ChunkproofError } from "@chunkproof/core";
import { quote } from "@chunkproof/core/internal";
import { nameOf, type Step } from "../syntax/step.ts";
import { nearest } from "./nearest.ts";

export function evaluationError(reason: string): ChunkproofError {
  return new ChunkproofError("EVALUATION", reason);
}

/** Whatever was thrown during a step, as an error that points at the step's token. */
export function atStep(error: unknown, step: Step): ChunkproofError {
  const { offset, line, column } = step.token;
  if (error instanceof ChunkproofError && error.offset === undefined)
    return new ChunkproofError(error.code, error.reason, { offset, line, column });
  const code = error instanceof ChunkproofError && error.code === "LIMIT" ? "LIMIT" : "EVALUATION";
  const reason = `${label(step)} failed: ${error instanceof Error ? error.message : describe(error)}`;
  return new ChunkproofError(code, reason, { offset, line, column, cause: error });
}

export function wrongType(step: Step, expected: "number" | "boolean"): ChunkproofError {
  return evaluationError(
    expected === "number"
      ? `${label(step)} expected a number, not a boolean; "if(condition, 1, 0)" turns one into a number`
      : `${label(step)} expected a boolean, not a number; compare the number, as in "x != 0"`,
  );
}

export function wrongArity(step: Step, least: number, most: number): ChunkproofError {
  const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const noun = (most === Infinity ? least : most) === 1 ? "argument" : "arguments";
  return evaluationError(`${label(step)} takes ${count} ${noun}, not ${step.arity}`);
}

/** A variable holds, or a function gave, something that is no value of the arithmetic. */
export function notAValue(step: Step, value: unknown): ChunkproofError {
  const verb = step.op === "name" ? "is" : "gave";
  return evaluationError(
    `${label(step)} ${verb} ${describe(value)}; expected a boolean, or a number of the arithmetic in use`,
  );
}

export function unknown(
  kind: "name" | "function",
  name: string,
  known: Iterable<unknown>[],
): ChunkproofError {
  const suggestion = nearest(name, known);
  const advice =
    suggestion === undefined
      ? `check its spelling, or define it${kind === "name" ? ' as a variable or with ":="' : ""}`
      : `did you mean ${quote(suggestion)}?`;
  return evaluationError(`unknown ${kind} ${quote(name)}; ${advice}`);
}

function label(step: Step): string {
  return quote(nameOf(step.token));
}

/** Never converts an object, which could run its code. */
function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (value === undefined || value === null) return String(value);
  if (typeof value === "number") return `the double ${value}`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
