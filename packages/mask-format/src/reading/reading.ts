// One pass of an entry through a mask's steps.
// Invariant: `text` is a prefix of a complete text, and holds every letter and digit that has been read.

import { charAt, hasLetterOrDigit } from "./characters.ts";
import { matchLiteral } from "./match-literal.ts";
import type { Step } from "./step.ts";

/** `"partial"` can still become complete; `"rejected"` cannot. */
export type MaskStatus = "complete" | "partial" | "rejected";

/** What is to be read: a typed `value`, between the contents of the slots that an edit leaves alone. */
export interface Entry {
  readonly before: string;
  readonly value: string;
  readonly after: string;
}

export class Reading {
  text = "";
  raw = "";
  status: MaskStatus = "rejected";
  /** How far the value was read. */
  index: number;
  /** Where in the value each slot's character stands. */
  readonly offsets: number[] = [];
  /** Where the value ends in `text`, and where the next slot starts. */
  caret = 0;
  nextSlot = Infinity;
  /** Letters or digits were taken for literals, though they could have filled slots. */
  ambiguous = false;
  #step: Step;
  /** How much of the step's literal the value has spelled out. */
  #spelled = 0;

  /** Reads the value from `start`. With `slotsFirst`, whatever is ambiguous goes into slots. */
  constructor(first: Step, { before, value, after }: Entry, start: number, slotsFirst: boolean) {
    this.#step = first;
    this.index = start;
    if (!this.#refill(before) || !this.#read(value, slotsFirst)) return;
    this.caret = this.text.length + this.#spelled;
    if (after) this.nextSlot = this.text.length + this.#step.literal.length;
    if (this.#refill(after)) this.#finish();
  }

  #fill(char: string): boolean {
    const step = this.#step;
    const stored = step.accept(char);
    if (stored === undefined) return false;
    this.text += step.literal + stored;
    this.raw += stored;
    this.#step = step.next(stored);
    this.#spelled = 0;
    return true;
  }

  /** Puts back what slots held. Under a regex, punctuation that was a choice may now be a literal. */
  #refill(chars: string): boolean {
    if (chars === "") return true;
    for (const char of chars) {
      if (!this.#fill(char) && (hasLetterOrDigit(char) || !this.#step.literal.includes(char))) return false;
    }
    return true;
  }

  #read(value: string, slotsFirst: boolean): boolean {
    while (this.index < value.length) {
      if (this.#step.literal && !this.#passLiteral(value, slotsFirst)) return false;
      if (this.index === value.length) break;
      const char = charAt(value, this.index);
      if (this.#fill(char)) {
        this.offsets.push(this.index);
        this.index += char.length;
      } else if (!this.#passSeparators(value)) {
        return false;
      }
    }
    return true;
  }

  /** Moves past the step's literal, as far as the value has it. False if it has another, as "+44" for "+1". */
  #passLiteral(value: string, slotsFirst: boolean): boolean {
    const step = this.#step;
    const start = this.index;
    const { end, length, firstSignificant } = matchLiteral(step.literal, step, value, start);
    this.index = end;
    this.#spelled = length;
    if (firstSignificant < 0) return true;

    const brokenOff = end < value.length && hasLetterOrDigit(step.literal.slice(length));
    if (step.accept(charAt(value, firstSignificant)) === undefined) return !brokenOff;
    // A separator after them, as in "1 202", or the literal's own before them, shows what they are.
    const announced = firstSignificant > start && step.literal.startsWith(value.slice(start, end));
    const ambiguous = !announced && hasLetterOrDigit(value[end - 1]!);
    if (brokenOff || (ambiguous && slotsFirst)) this.index = firstSignificant;
    else this.ambiguous ||= ambiguous;
    return true;
  }

  /** Moves past separators where the mask has none. White space may always end a value. */
  #passSeparators(value: string): boolean {
    const start = this.index;
    this.index = matchLiteral("", this.#step, value, start).end;
    if (this.index === start && start > 0 && start >= value.trimEnd().length) this.index = value.length;
    return this.index > start;
  }

  #finish(): void {
    const step = this.#step;
    const { literal, optional } = step;
    const spelled = literal.slice(0, this.#spelled);
    // Nothing is filled in for an empty value.
    if (step.final && (this.text || spelled || !literal)) {
      this.text += literal;
      this.status = "complete";
      return;
    }
    this.status = optional && !spelled ? "complete" : "partial";
    // Typed literals are kept only where the next character would be read differently without them.
    if (optional || hasLetterOrDigit(literal) || [...spelled].some((char) => step.accept(char))) {
      this.text += spelled;
    }
  }
}
