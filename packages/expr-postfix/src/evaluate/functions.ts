import { ChunkproofError } from "@chunkproof/core";
import { countOption, quote } from "@chunkproof/core/internal";
import { type Callable, type Implementation, toCallable, type Value } from "../callable.ts";
import type { Arithmetic } from "./arithmetic.ts";

/**
 * A bare function takes numbers: as many as its `length`, or any count if that is 0.
 * In the long form, `arity` is a count, or the least and the most.
 */
export type FunctionDefinition<N = number> =
  | ((...args: N[]) => Value<N>)
  | (Implementation<N> & { readonly arity?: number | readonly [least: number, most: number] });

export type Functions<N = number> = Readonly<Record<string, FunctionDefinition<N>>>;

export function readFunctions<N>(definitions: Functions<N>): Map<string, Callable> {
  return new Map(Object.entries(definitions).map(([name, given]) => [name, readFunction(name, given)]));
}

function readFunction<N>(name: string, given: FunctionDefinition<N>): Callable {
  if (name === "if")
    throw new ChunkproofError("UNSUPPORTED", `${quote(name)} cannot be replaced; choose another name`);
  const definition = typeof given === "function" ? { apply: given, arity: undefined } : given;
  const arity = definition?.arity ?? (definition?.apply?.length || [0, Infinity]);
  const [least, most] = Array.isArray(arity) ? arity : [arity, arity];
  return toCallable(
    name,
    definition,
    countOption("arity", least, 0),
    countOption("arity", most, Infinity, least),
  );
}

/** The functions of an arithmetic: its own, and those that follow from `compare` and `negate`. */
export function functionsOf<N>(arithmetic: Arithmetic<N>, zero: N): Map<string, Callable> {
  const ofNumbers = (most: number, call: (args: N[]) => N): Callable => ({
    least: 1,
    most,
    accepts: "number",
    call,
  });
  const extreme = (sign: number): Callable =>
    ofNumbers(Infinity, (args) => args.reduce((a, b) => (sign * arithmetic.compare(b, a) > 0 ? b : a)));
  return new Map([
    ["abs", ofNumbers(1, ([a]) => (arithmetic.compare(a!, zero) < 0 ? arithmetic.negate(a!) : a!))],
    ["min", extreme(-1)],
    ["max", extreme(1)],
    ...readFunctions(arithmetic.functions ?? {}),
  ]);
}
