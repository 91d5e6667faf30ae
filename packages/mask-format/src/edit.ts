// The edit model. An edit changes the contents of slots; the literals are then laid out afresh.
// Invariant: a change is applied whole or refused whole, so no character outside the selection is lost.

import { charAt } from "./reading/characters.ts";
import type { Entry, MaskStatus, Reading } from "./reading/reading.ts";

/** A field's text and its selection, in UTF-16 code units. A caret has `start` equal to `end`. */
export interface EditState {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A keystroke or paste, or Backspace or Delete. Either replaces the selection. */
export type EditChange = { readonly insert: string } | { readonly delete: "backward" | "forward" };

/** The state after a change. With the status `"rejected"`, it is the state before. */
export interface EditResult extends EditState {
  readonly status: MaskStatus;
}

/** What the model needs of a mask. */
export interface Editable {
  read(entry: Entry): Reading;
  /** Whether groups may vary in length, so that a literal can stay where it is while slots come and go. */
  readonly elastic: boolean;
}

type Range = [start: number, end: number];

export function applyEdit(mask: Editable, state: EditState, change: EditChange): EditResult {
  const { text } = state;
  const readWhole = (value: string): Reading => mask.read({ before: "", value, after: "" });
  const current = readWhole(text);
  const insert = "insert" in change ? change.insert : "";
  const selection = [state.start, state.end].map((at) => snap(text, at)).sort((a, b) => a - b) as Range;
  const [start, end] =
    "delete" in change && selection[0] === selection[1]
      ? rangeToDelete(text, current, selection[0], change.delete)
      : selection;
  const refused: EditResult = { text, start: state.start, end: state.end, status: "rejected" };

  // Text that does not fit the mask, put there by a script, has no slots: it is edited as plain text.
  if (mask.elastic || current.status === "rejected") {
    const tail = text.slice(end);
    const value = text.slice(0, start) + insert + tail;
    const plain = readWhole(value);
    if (plain.status !== "rejected" && (plain.text === value || current.status === "rejected")) {
      const caret = plain.text === value ? start + insert.length : plain.text.length - tail.length;
      return withCaret(plain, caret);
    }
    if (current.status === "rejected") return refused;
  }

  const chars = [...current.raw];
  const before = chars.filter((_, slot) => current.offsets[slot]! < start);
  const after = chars.filter((_, slot) => current.offsets[slot]! >= end).join("");
  const read = (value: string): Reading => mask.read({ before: before.join(""), value, after });
  const lastSlot = current.offsets[before.length - 1];
  const literals = text.slice(lastSlot === undefined ? 0 : lastSlot + before.at(-1)!.length, start);

  // Literals before the caret count as typed, unless what is typed only makes sense without them.
  let next = read(insert || before.length === chars.length ? literals + insert : "");
  if (next.status === "rejected" && start < text.length) next = read(insert);
  if (next.status === "rejected") return refused;
  if (insert) return withCaret(next, next.caret);
  // After a deletion the caret stays where it was, as far as that is still between the same two slots.
  const stay = "delete" in change && change.delete === "forward" ? selection[0] : start;
  return withCaret(next, Math.max(next.caret, Math.min(stay, next.nextSlot)));
}

function withCaret({ text, status }: Reading, at: number): EditResult {
  const caret = snap(text, at);
  return { text, start: caret, end: caret, status };
}

/** The nearest place at or before `at` that is inside the text and parts no surrogate pair. */
function snap(text: string, at: number): number {
  const inside = Math.max(0, Math.min(Math.trunc(at) || 0, text.length));
  return text.codePointAt(inside - 1)! > 0xffff ? inside - 1 : inside;
}

/** The nearest slot in that direction, past any literals. Literals that were typed last go one by one. */
function rangeToDelete(text: string, current: Reading, caret: number, direction: string): Range {
  const { offsets, status } = current;
  const plain = status === "rejected" || (status === "partial" && offsets.every((at) => at < caret));
  let start: number | undefined;
  if (direction === "forward") start = plain ? caret : offsets.find((at) => at >= caret);
  else start = plain ? snap(text, caret - 1) : offsets.findLast((at) => at < caret);
  // A text of literals alone, as "N/A" in a list of masks, goes whole.
  if (start === undefined) return offsets.length > 0 ? [caret, caret] : [0, text.length];
  if (start === text.length || (direction !== "forward" && caret === 0)) return [caret, caret];
  return [start, start + charAt(text, start).length];
}
