import { ChunkproofError } from "@chunkproof/core";

export interface RecoveryOptions {
  /** Is given the error of each bad expression, and the stream goes on. If it throws, the stream fails. */
  readonly onError?: (error: ChunkproofError) => void;
}

/**
 * Holds an error while its machine pauses. The pause lets all earlier items pass through the later stages
 * first, so the calls to `onError` come in the order of the text, from all stages and under any chunking.
 */
export class ErrorReporter {
  readonly #onError: RecoveryOptions["onError"];
  #held: ChunkproofError | undefined;

  constructor({ onError }: RecoveryOptions) {
    if (onError !== undefined && typeof onError !== "function")
      throw new ChunkproofError("UNSUPPORTED", "onError must be a function that takes the error");
    this.#onError = onError;
  }

  /** Throws the error again if there is no `onError`. */
  hold(error: unknown): "paused" {
    if (this.#onError === undefined || !(error instanceof ChunkproofError)) throw error;
    this.#held = error;
    return "paused";
  }

  report(): void {
    const onError = this.#onError!;
    onError(this.#held!);
  }
}
