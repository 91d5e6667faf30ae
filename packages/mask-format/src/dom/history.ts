// Undo and redo. A browser forgets its own history whenever a script writes to the field.

import type { EditState } from "../edit.ts";

const DEPTH = 1000;

export type Direction = "undo" | "redo";

interface Edit {
  readonly before: EditState;
  readonly after: EditState;
}

export class History {
  readonly #edits: Edit[] = [];
  /** How many of the edits are in effect; the others have been undone. */
  #done = 0;

  record(before: EditState, after: EditState): void {
    this.#forgetUnless(before.text);
    this.#edits.length = this.#done;
    if (this.#edits.push({ before, after }) > DEPTH) this.#edits.shift();
    this.#done = this.#edits.length;
  }

  /** The state one edit away from the field's `text`, if there is one. */
  travel(direction: Direction, text: string): EditState | undefined {
    this.#forgetUnless(text);
    if (direction === "undo") return this.#done > 0 ? this.#edits[--this.#done]!.before : undefined;
    return this.#done < this.#edits.length ? this.#edits[this.#done++]!.after : undefined;
  }

  /** A text that no edit led to was set by a script, and starts a new history. */
  #forgetUnless(text: string): void {
    const expected = this.#edits[this.#done - 1]?.after ?? this.#edits[0]?.before;
    if (expected?.text !== text) this.#edits.length = this.#done = 0;
  }
}

/** The direction that a key press asks for, if any. */
export function shortcut({
  key,
  code,
  ctrlKey,
  metaKey,
  shiftKey,
  altKey,
}: KeyboardEvent): Direction | undefined {
  if (altKey || !(ctrlKey || metaKey)) return undefined;
  // On a layout without Latin letters, shortcuts go by the key's place.
  const letter = (/^[^ -~]$/.test(key) ? code.replace("Key", "") : key).toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : undefined;
}
