// A base class that makes its instances `instanceof TransformStream` without running the built-in
// constructor. That would build two sides that transform nothing, at 0.1 ms a stream on Node 20, and a
// transfer to a worker would silently send those. As it is, a transfer throws.
// `pipeThrough`, `pipeline` and their kin only read `readable` and `writable`, which the subclass supplies.

declare class Base<I, O> implements TransformStream<I, O> {
  get readable(): ReadableStream<O>;
  get writable(): WritableStream<I>;
}

function createBase(): typeof Base {
  class Hollow {}
  Object.setPrototypeOf(Hollow.prototype, TransformStream.prototype);
  // The inherited ways to print a stream need the built-in's state.
  for (const inspect of ["nodejs.util.inspect.custom", "Deno.privateCustomInspect"]) {
    Object.defineProperty(Hollow.prototype, Symbol.for(inspect), { value: undefined, writable: true });
  }
  return Hollow as typeof Base;
}

export const TransformStreamBase: typeof Base = /* @__PURE__ */ createBase();
