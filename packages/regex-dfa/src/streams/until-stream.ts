import { type Failure, MachineStream, type Output, type Status, type TextChunk } from "@chunkproof/core";
import type { Pattern } from "../regex.ts";
import type { Match } from "../search/match.ts";
import { drainsRest, type RestOptions } from "./rest-option.ts";
import { SearchMachine, type SearchOptions } from "./search-machine.ts";
import { UnmatchedText } from "./unmatched-text.ts";

export interface UntilOptions extends Omit<SearchOptions, "limit">, RestOptions {}

class UntilMachine extends SearchMachine<string> {
  readonly firstMatch: Promise<Match | undefined>;
  readonly #drains: boolean;
  readonly #unmatched = new UnmatchedText(this.window);
  #resolve!: (match: Match | undefined) => void;
  #reject!: (error: unknown) => void;
  #found = false;

  constructor(pattern: Pattern, options: UntilOptions) {
    super(pattern, { ...options, limit: 1 });
    this.#drains = drainsRest(options);
    this.firstMatch = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // The stream reports the error too, so nobody has to listen here.
    this.firstMatch.catch(() => {});
  }

  override dispose(failure?: Failure): void {
    super.dispose();
    if (failure) this.#reject(failure.error);
    else this.#resolve(undefined);
  }

  protected onMatch(out: Output<string>): undefined {
    const text = this.#unmatched.before(this.searcher.matchStart, this.searcher.matchEnd);
    if (text !== "") out.push(text);
    this.#found = true;
    this.#resolve(this.match());
  }

  protected onSettled(address: number, _over: boolean, out: Output<string>): Status {
    if (this.#found) return this.stop(this.#drains);
    const text = this.#unmatched.upTo(address);
    if (text !== "") out.push(text);
    if (this.window.closed) this.#resolve(undefined);
  }

  protected override heldFrom(): number {
    return this.#unmatched.from;
  }
}

/**
 * Emits the text before the first match, then closes and cancels its source.
 * @example
 * ```ts
 * import { collect } from "@chunkproof/core";
 * import { UntilStream } from "@chunkproof/regex-dfa";
 * const until = new UntilStream("END");
 * console.log(await collect(ReadableStream.from(["go E", "ND x"]).pipeThrough(until))); // ["go "]
 * console.log((await until.match)?.offset); // 3
 * ```
 */
export class UntilStream extends MachineStream<TextChunk, string> {
  /**
   * The match, or `undefined` if the input ends or the stream is cancelled first. If the stream fails
   * first it rejects, but never as an unhandled rejection.
   */
  readonly match: Promise<Match | undefined>;

  constructor(pattern: Pattern, options: UntilOptions = {}) {
    const machine = new UntilMachine(pattern, options);
    super(machine);
    this.match = machine.firstMatch;
  }
}
