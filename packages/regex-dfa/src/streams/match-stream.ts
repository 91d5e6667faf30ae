import { MachineStream, type Output, type Status, type TextChunk } from "@chunkproof/core";
import type { Pattern } from "../regex.ts";
import type { Match } from "../search/match.ts";
import { type RestOptions, stopStatus } from "./rest-option.ts";
import { SearchMachine, type SearchOptions } from "./search-machine.ts";

export interface MatchOptions extends SearchOptions, RestOptions {}

class MatchMachine extends SearchMachine<Match> {
  readonly #stop: Status;

  constructor(pattern: Pattern, options: MatchOptions) {
    super(pattern, options);
    this.#stop = stopStatus(options);
  }

  protected onMatch(out: Output<Match>): undefined {
    out.push(this.match());
  }

  protected onSettled(_address: number, over: boolean): Status {
    return over ? this.#stop : undefined;
  }
}

/**
 * Emits every match, as `matchAll` on the whole text would, each as soon as it is settled.
 * After `limit` matches, or a failed sticky attempt, it closes and cancels its source.
 * @example
 * ```ts
 * import { collect } from "@chunkproof/core";
 * import { MatchStream } from "@chunkproof/regex-dfa";
 * const matches = await collect(ReadableStream.from(["a1", "23b"]).pipeThrough(new MatchStream(/\d+/)));
 * console.log(matches.map(({ text, offset }) => [text, offset])); // [["123", 1]]
 * ```
 */
export class MatchStream extends MachineStream<TextChunk, Match> {
  constructor(pattern: Pattern, options: MatchOptions = {}) {
    super(new MatchMachine(pattern, options));
  }
}
