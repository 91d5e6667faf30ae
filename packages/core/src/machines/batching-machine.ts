import type { Failure, Machine, Output, Status } from "./machine.ts";
import { newItems } from "./new-items.ts";

/** Emits the items of each call to another machine as one array, if there are any. */
export class BatchingMachine<I, O> implements Machine<I, O[]> {
  readonly #inner: Machine<I, O>;

  constructor(inner: Machine<I, O>) {
    this.#inner = inner;
  }

  push(chunk: I, out: Output<O[]>): Status {
    return gather(out, (batch) => this.#inner.push(chunk, batch));
  }

  end(out: Output<O[]>): Status {
    return gather(out, (batch) => this.#inner.end?.(batch));
  }

  resume(out: Output<O[]>): Status {
    return gather(out, (batch) => this.#inner.resume!(batch));
  }

  dispose(failure?: Failure): void {
    this.#inner.dispose?.(failure);
  }
}

function gather<O>(out: Output<O[]>, call: (batch: O[]) => Status): Status {
  const batch = newItems<O>();
  try {
    return call(batch);
  } finally {
    if (batch.length > 0) out.push(batch);
  }
}
