// Random values and edits, for the properties of both kinds of mask.

import fc from "fast-check";
import { expect } from "vitest";
import type { EditChange, EditResult, EditState, InputMask } from "./index.ts";

export const textOf = (units: Iterable<string>, minLength: number, maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength });

const KEYS = "111120７aaxXé𝐀😀-- .(:+";
export const value = textOf(KEYS, 0, 7);
const change: fc.Arbitrary<EditChange> = fc.oneof(
  { weight: 4, arbitrary: fc.record({ insert: textOf(KEYS, 1, 1) }) },
  fc.record({ insert: textOf(KEYS, 0, 4) }),
  fc.record({ delete: fc.constantFrom("backward" as const, "forward" as const) }),
);
export const edits = fc.array(
  fc.record({ change, move: fc.option(fc.tuple(fc.nat(), fc.nat(2)), { freq: 2 }) }),
  {
    maxLength: 30,
    size: "max",
  },
);

export const lettersAndDigits = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

export function isSubsequence(part: string, whole: string): boolean {
  let at = 0;
  for (const char of whole) if (part.startsWith(char, at)) at += char.length;
  return at === part.length;
}

function moved(state: EditState, move: [number, number] | null): EditState {
  if (!move) return state;
  const chars = [...state.text];
  const at = move[0] % (chars.length + 1);
  const offset = (count: number): number => chars.slice(0, count).join("").length;
  return { text: state.text, start: offset(at), end: offset(at + move[1]) };
}

/** Makes the edits in an empty field. Checks that a rejected one changes nothing, and yields the others. */
export function* acceptedEdits(
  mask: InputMask,
  edits: readonly { change: EditChange; move: [number, number] | null }[],
): Generator<{ before: EditState; change: EditChange; after: EditResult }> {
  let state: EditState = { text: "", start: 0, end: 0 };
  for (const { change, move } of edits) {
    const before = moved(state, move);
    const after = mask.edit(before, change);
    if (after.status === "rejected") expect(after).toEqual({ ...before, status: "rejected" });
    else yield { before, change, after };
    state = after;
  }
}
