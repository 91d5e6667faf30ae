// States written as text: "‸" is the caret, and "«" and "»" enclose a selection.

import type { EditChange, EditState, InputMask } from "./index.ts";

export function parseMarked(marked: string): EditState {
  const [head = "", selected = "", tail = ""] = marked.replace("‸", "«»").split(/[«»]/);
  return { text: head + selected + tail, start: head.length, end: head.length + selected.length };
}

export function showMarked({ text, start, end }: EditState): string {
  return text.slice(0, start) + (start === end ? "‸" : `«${text.slice(start, end)}»`) + text.slice(end);
}

const DELETIONS: Record<string, EditChange> = { "⌫": { delete: "backward" }, "⌦": { delete: "forward" } };

/** Presses each key of a string, or pastes each item of a list. A "!" is appended for each rejection. */
export function press(mask: InputMask, marked: string, keys: Iterable<string>): string {
  let state = parseMarked(marked);
  let rejections = "";
  for (const key of keys) {
    const next = mask.edit(state, DELETIONS[key] ?? { insert: key });
    if (next.status === "rejected") rejections += "!";
    state = next;
  }
  return showMarked(state) + rejections;
}
