// Swing's mask language, which Mask and MaskFormatter share. A cell is one code point of the formatted text.

import { toLower, toUpper } from "./simple-case.ts";

/** Narrows every slot of a mask. Both are compared with the character after its case is converted. */
export interface SlotOptions {
  /** If set, slots take only these characters. */
  readonly validCharacters?: string | undefined;
  /** Slots never take these characters. */
  readonly invalidCharacters?: string | undefined;
}

/** Gives the character as the slot stores it, or `undefined` if the slot refuses it. */
export type Slot = (char: string) => string | undefined;

/** A literal character, or a slot with the symbol that stands for it. */
export interface Cell {
  readonly symbol: string;
  readonly slot?: Slot;
}

export interface ParsedMask {
  readonly cells: Cell[];
  /** The mask ends in a `'` that escapes nothing. */
  readonly dangling: boolean;
}

const KINDS: Readonly<Record<string, readonly [allowed: RegExp, convert?: (char: string) => string]>> = {
  "#": [/\p{Nd}/u],
  U: [/\p{L}/u, toUpper],
  L: [/\p{L}/u, toLower],
  A: [/[\p{L}\p{Nd}]/u],
  "?": [/\p{L}/u],
  H: [/[\da-fA-F]/, toUpper],
  "*": [/./su],
};

export function parseMask(mask: string, { validCharacters, invalidCharacters }: SlotOptions): ParsedMask {
  const valid = typeof validCharacters === "string" ? new Set(validCharacters) : undefined;
  const invalid = new Set(invalidCharacters);
  const cells: Cell[] = [];
  let escaped = false;
  for (const symbol of mask) {
    const kind = escaped ? undefined : KINDS[symbol];
    escaped = !escaped && symbol === "'";
    if (kind) {
      const [allowed, convert] = kind;
      const slot: Slot = (char) => {
        if (!allowed.test(char)) return undefined;
        const stored = convert ? convert(char) : char;
        return invalid.has(stored) || valid?.has(stored) === false ? undefined : stored;
      };
      cells.push({ symbol, slot });
    } else if (!escaped) {
      cells.push({ symbol });
    }
  }
  return { cells, dangling: escaped };
}
