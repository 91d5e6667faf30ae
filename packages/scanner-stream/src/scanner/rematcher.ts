// Matches a pattern again and again from places inside one long match, as `hasNext` does between blank lines.
// Two attempts that have the same threads at the same address end alike, so an attempt stops at the first
// checkpoint where an earlier one has been. That makes all of them together linear.

import { isContinuation, type TextWindow } from "@chunkproof/core/internal";
import { NO_CHAR, type Program } from "@chunkproof/regex-dfa/internal";
import { afterCharacter } from "../stretch.ts";

export const NO_MATCH = -1;

/** The bytes between checkpoints. */
const STRIDE = 64;

export class Rematcher {
  readonly #program: Program;
  readonly #window: TextWindow;
  /** By checkpoint and threads: where the match of the attempt that passed there ended. */
  readonly #ends = new Map<string, number>();

  /** The program must have no lookarounds, which threads alone do not decide. */
  constructor(program: Program, window: TextWindow) {
    this.#program = program;
    this.#window = window;
  }

  /** The end of the match at `position`, or `NO_MATCH`; `undefined` if the attempt runs out of text. */
  matchAt(position: number): number | undefined {
    const window = this.#window;
    const { nfa, stepper } = this.#program;
    const passed: string[] = [];
    let threads = [nfa.rules[0]!.start];
    let before = this.#charBefore(position);
    let end = NO_MATCH;
    for (let at = position, checkpoint = at; threads.length > 0; ) {
      if (at >= checkpoint) {
        checkpoint = at - (at % STRIDE) + STRIDE;
        const key = `${at} ${threads}`;
        const known = this.#ends.get(key);
        if (known !== undefined) {
          if (known >= at) end = known;
          break;
        }
        if (at > position) passed.push(key);
      }
      if (at === window.end && !window.closed) return undefined;
      const next = at === window.end ? at : afterCharacter(window, at, nfa.unicode);
      const char = next === at ? NO_CHAR : window.slice(at, next).codePointAt(0)!;
      const step = stepper.step(threads, before, char, "search", () => undefined)!;
      if (step.rule >= 0) end = at;
      threads = step.threads;
      before = char;
      at = next;
    }
    for (const key of passed) this.#ends.set(key, end);
    return end;
  }

  #charBefore(address: number): number {
    const window = this.#window;
    let from = address - 1;
    while (isContinuation(window.bytes[from - window.base]!)) from--;
    const text = window.slice(from, address);
    return text.codePointAt(this.#program.nfa.unicode ? 0 : text.length - 1)!;
  }
}
