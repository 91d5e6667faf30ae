import { ChunkproofError } from "@chunkproof/core";
import { InputMask, type InputMaskOptions } from "./input-mask.ts";
import { isSeparator, narrow, withAsciiTable } from "./reading/characters.ts";
import type { Step } from "./reading/step.ts";
import { parseMask, type Slot, type SlotOptions } from "./slots/cells.ts";

export interface MaskOptions extends InputMaskOptions, SlotOptions {}

/**
 * A mask of slots and literals: `#` is a digit, `U` and `L` a letter in upper and lower case, `A` a letter
 * or digit, `?` a letter, `H` a hex digit, `*` any character, and `'` makes the next character a literal.
 * Of a list of masks, each value takes the first that it completes, or else the first that it fits.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Mask } from "@chunkproof/mask-format";
 * const phone = new Mask("(###) ###-####", { prefixes: ["+1"] });
 * assert.equal(phone.format("+1 202.555.0143").text, "(202) 555-0143");
 * assert.equal(phone.format("+44 20 7946 0958").status, "rejected");
 * ```
 */
export class Mask extends InputMask {
  constructor(mask: string | readonly string[], options: MaskOptions = {}) {
    const sources = [mask].flat();
    if (sources.length === 0 || !sources.every((source) => source && typeof source === "string")) {
      throw new ChunkproofError(
        "SYNTAX",
        'a mask must be a non-empty string such as "##-##", or a list of them',
      );
    }
    super(
      sources.map((source) => firstStep(source, options)),
      false,
      options,
    );
  }
}

class CellStep implements Step {
  literal = "";
  readonly optional = false;
  readonly skips = isSeparator;
  readonly final: boolean;
  readonly accept: Slot;
  readonly #next: Step;

  /** Without a next step, the mask's end. */
  constructor(accept: Slot, next?: Step) {
    this.final = !next;
    this.accept = accept;
    this.#next = next ?? this;
  }

  next(): Step {
    return this.#next;
  }
}

function firstStep(source: string, options: SlotOptions): Step {
  const { cells, dangling } = parseMask(source, options);
  if (dangling) {
    const reason = "the mask ends in ', which escapes nothing; write '' for an apostrophe";
    throw new ChunkproofError("SYNTAX", reason, { offset: source.length - 1 });
  }
  const slots: Record<string, Slot> = {};
  let step = new CellStep(() => undefined);
  for (const { symbol, slot } of cells.reverse()) {
    if (slot) {
      // Full-width characters are stored as ASCII, except by the slot that takes anything.
      slots[symbol] ??= withAsciiTable(symbol === "*" ? slot : (char) => slot(narrow(char)) ?? slot(char));
      step = new CellStep(slots[symbol], step);
    } else {
      step.literal = symbol + step.literal;
    }
  }
  return step;
}
