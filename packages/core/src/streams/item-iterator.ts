// `for await` over a pump. Items at hand skip the stream machinery, which costs several times more
// than the loop itself; all else goes through an ordinary reader.

import type { Pump } from "./pump.ts";

const FINISHED = { done: true, value: undefined } as const;

class ItemIterator<I, O> implements AsyncIterableIterator<O> {
  readonly #pump: Pump<I, O>;
  readonly #preventCancel: boolean;
  #reader: ReadableStreamDefaultReader<O> | undefined;
  /** The latest call that is still under way. Later calls queue behind it. */
  #busy: Promise<unknown> | undefined;

  constructor(pump: Pump<I, O>, preventCancel: boolean) {
    this.#pump = pump;
    this.#preventCancel = preventCancel;
    this.#reader = pump.readable.getReader();
  }

  next(): Promise<IteratorResult<O, undefined>> {
    if (this.#busy === undefined && this.#reader !== undefined && this.#pump.canTake) {
      return Promise.resolve({ done: false, value: this.#pump.take() });
    }
    return this.#inTurn(() => this.#read());
  }

  return(reason?: unknown): Promise<IteratorResult<O, undefined>> {
    return this.#inTurn(async () => {
      const cancelled = this.#preventCancel ? undefined : this.#reader?.cancel(reason);
      this.#release();
      await cancelled;
      return FINISHED;
    });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #read(): Promise<IteratorResult<O, undefined>> {
    let result: IteratorResult<O, undefined> = FINISHED;
    try {
      if (this.#reader) result = (await this.#reader.read()) as IteratorResult<O, undefined>;
      return result;
    } finally {
      if (result.done) this.#release();
    }
  }

  #inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.#busy ? this.#busy.then(action, action) : action();
    const clear = (): void => {
      if (this.#busy === result) this.#busy = undefined;
    };
    this.#busy = result;
    result.then(clear, clear);
    return result;
  }

  #release(): void {
    this.#reader?.releaseLock();
    this.#reader = undefined;
  }
}

/** Gives a pump's readable side its own async iterator. */
export function serveIterator<I, O>(pump: Pump<I, O>): void {
  const value = (options?: { preventCancel?: boolean }): AsyncIterableIterator<O> =>
    new ItemIterator(pump, Boolean(options?.preventCancel));
  const method = { value, configurable: true, writable: true };
  Object.defineProperties(pump.readable, { values: method, [Symbol.asyncIterator]: method });
}
