/** Where a machine puts its items. An array will do. */
export interface Output<O> {
  push(item: O): unknown;
}

/**
 * What a machine says after a call.
 * - nothing: it is ready for the next chunk or, after `end`, finished.
 * - `"paused"`: it has work left. Call `resume` until it says something else.
 * - `"done"`: it needs no more input. `end` is not called.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: a method without a return statement must fit.
export type Status = "paused" | "done" | void;

/**
 * A synchronous transform. It reports a fault by throwing; the items it pushed first still count.
 * It may read a chunk for as long as it is paused, but must copy whatever it keeps for longer.
 */
export interface Machine<I, O> {
  push(chunk: I, out: Output<O>): Status;
  /** The input has ended. It is not called when the source fails. */
  end?(out: Output<O>): Status;
  /** Goes on with the `push` or `end` that paused. */
  resume?(out: Output<O>): Status;
  /** Called once, when nothing more will be asked of the machine. `failure` is set if an error is why. */
  dispose?(failure?: Failure): void;
}

/** A thrown value, boxed because even `undefined` can be thrown. */
export interface Failure {
  readonly error: unknown;
}
