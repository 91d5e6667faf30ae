// Drives a machine between a writable and a readable side.
// Invariant: the machine is only called when all of its earlier items have been taken. So one batch
// is all that is ever buffered, and the built-in queue (which is quadratic on Node 20, and is dropped
// when a stream errors) stays empty.

import type { Failure, Machine, Output, Status } from "../machines/machine.ts";
import { newItems } from "../machines/new-items.ts";
import { checked } from "../machines/run-machine.ts";

/** A write or close that the machine has not finished with. */
interface Request {
  resolve(): void;
  reject(reason: unknown): void;
}

export class Pump<I, O> {
  readonly writable: WritableStream<I>;
  readonly readable: ReadableStream<O>;
  /** Whether the machine has been called. */
  started = false;

  readonly #machine: Machine<I, O>;
  #input!: WritableStreamDefaultController;
  #output!: ReadableStreamDefaultController<O>;
  #items = newItems<O>();
  #taken = 0;
  /** The next call to the machine, which waits until the items are taken. */
  #call: ((items: Output<O>) => Status) | undefined;
  #request: Request | undefined;
  #ending = false;
  #stopped = false;
  /** A callback of the machine may cancel the stream while the machine runs. */
  #running = false;
  #failure: Failure | undefined;
  /** Whether a read is waiting, and whether the readable side has been closed or errored. */
  #wanted = false;
  #outputSettled = false;
  /** Set when an item was served to a read that had been given up, and so lies in the built-in queue. */
  #strayItem = false;

  constructor(machine: Machine<I, O>) {
    this.#machine = machine;
    this.writable = new WritableStream<I>({
      start: (controller) => {
        this.#input = controller;
      },
      write: (chunk) => this.#submit((items) => machine.push(chunk, items)),
      close: () => {
        this.#ending = true;
        return this.#submit((items) => machine.end?.(items));
      },
      abort: (error) => {
        this.#stop({ error });
        this.#serve();
      },
    });
    this.readable = new ReadableStream<O>(
      {
        start: (controller) => {
          this.#output = controller;
        },
        pull: () => {
          this.#wanted = true;
          this.#work();
          this.#serve();
        },
        cancel: (reason) => this.#cancel(reason),
      },
      { highWaterMark: 0 },
    );
  }

  /** Whether `take` may be called: an item is at hand, and none is ahead of it in the built-in queue. */
  get canTake(): boolean {
    return this.#taken < this.#items.length && !this.#strayItem;
  }

  take(): O {
    return this.#items[this.#taken++]!;
  }

  #submit(call: (items: Output<O>) => Status): Promise<void> | undefined {
    if (this.#stopped) return;
    this.started = true;
    this.#call = call;
    this.#work();
    // Most writes are over by now, and need no promise of their own.
    const finished =
      this.#call !== undefined || this.#failure
        ? new Promise<void>((resolve, reject) => {
            this.#request = { resolve, reject };
          })
        : undefined;
    this.#serve();
    return finished;
  }

  /** Calls the machine until it has items to take or nothing to do. */
  #work(): void {
    while (this.#call && this.#taken === this.#items.length) {
      const call = this.#call;
      this.#call = undefined;
      if (this.#taken > 0) this.#items = newItems();
      this.#taken = 0;
      const { status, failure } = this.#run(call);
      if (this.#stopped) this.#dispose();
      else if (failure) this.#stop(failure);
      else this.#record(status);
    }
  }

  #run(call: (items: Output<O>) => Status): { status?: Status; failure?: Failure } {
    this.#running = true;
    try {
      return { status: checked(call(this.#items)) };
    } catch (error) {
      return { failure: { error } };
    } finally {
      this.#running = false;
    }
  }

  #record(status: Status): void {
    if (status === "paused") {
      this.#call = (items) => this.#machine.resume!(items);
      return;
    }
    this.#request?.resolve();
    this.#request = undefined;
    if (this.#ending || status === "done") this.#stop();
    if (!this.#ending && status === "done")
      this.#input.error(new TypeError("the stream needs no more input"));
  }

  /** Answers a waiting read, and passes on the end or the error once all items are gone. */
  #serve(): void {
    if (this.#outputSettled) return;
    if (this.#wanted) this.#strayItem = false;
    if (this.#wanted && this.#taken < this.#items.length) {
      this.#wanted = false;
      this.#output.enqueue(this.take());
      this.#strayItem = this.#output.desiredSize! < 0;
    }
    if (!this.#stopped || this.#outputSettled || this.#taken < this.#items.length) return;
    if (!this.#failure) {
      this.#outputSettled = true;
      this.#output.close();
      return;
    }
    // A rejected write makes Node's `pipeline` destroy the later stages, so it waits until they ask for more.
    const readerIsBusy = this.#request !== undefined && this.readable.locked && !this.#wanted;
    if (readerIsBusy || this.#strayItem) return;
    this.#outputSettled = true;
    this.#output.error(this.#failure.error);
    this.#request?.reject(this.#failure.error);
  }

  #cancel(reason: unknown): void {
    this.#outputSettled = true;
    this.#items = [];
    this.#taken = 0;
    this.#stop();
    this.#input.error(reason);
    this.#request?.reject(reason);
  }

  #stop(failure?: Failure): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#call = undefined;
    this.#failure = failure;
    if (!this.#running) this.#dispose();
  }

  #dispose(): void {
    try {
      this.#machine.dispose?.(this.#failure);
    } catch (error) {
      this.#failure ??= { error };
    }
  }
}
