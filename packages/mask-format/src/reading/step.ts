/**
 * A place in a mask: a run of literals, then a slot or the end. `Mask` and `RegexMask` differ only in
 * their steps. From every step, some way leads to a complete value.
 */
export interface Step {
  /** The fixed text before the slot; it may be empty. */
  readonly literal: string;
  /** The value may end here, before the literal. */
  readonly optional: boolean;
  /** The value may end after the literal. */
  readonly final: boolean;
  /** Whether a character that is neither in the literal nor fit for the slot is passed over here. */
  skips(char: string): boolean;
  /** The code point as the slot stores it, or `undefined` if the slot refuses it or there is none. */
  accept(char: string): string | undefined;
  /** The step that follows once the slot holds `stored`. */
  next(stored: string): Step;
}
