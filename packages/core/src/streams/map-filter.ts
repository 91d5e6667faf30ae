import { MachineStream } from "./machine-stream.ts";

/** A stream of `transform(item)` for each item. It is synchronous, and fuses under `compose`. */
export function map<I, O>(transform: (item: I) => O): MachineStream<I, O> {
  if (typeof transform !== "function") throw new TypeError("map needs a function");
  return new MachineStream({
    push(item, out) {
      out.push(transform(item));
    },
  });
}

/** A stream of the items that pass `test`. It is synchronous, and fuses under `compose`. */
export function filter<I, O extends I>(test: (item: I) => item is O): MachineStream<I, O>;
export function filter<I>(test: (item: I) => unknown): MachineStream<I, I>;
export function filter<I>(test: (item: I) => unknown): MachineStream<I, I> {
  if (typeof test !== "function") throw new TypeError("filter needs a function");
  return new MachineStream({
    push(item, out) {
      if (test(item)) out.push(item);
    },
  });
}
