// Chooses among the ways to read an entry: each mask of a list, with and without each prefix, and with
// ambiguous characters as literals or in slots. Their number depends on the mask alone.

import { hasLetterOrDigit, isSeparator } from "./characters.ts";
import { matchLiteral } from "./match-literal.ts";
import { type Entry, Reading } from "./reading.ts";
import type { Step } from "./step.ts";

const RANKS = { rejected: 0, partial: 1, complete: 2 };

/** Of equally good masks, the first wins. */
export function bestReading(masks: readonly Step[], prefixes: readonly string[], entry: Entry): Reading {
  let best: Reading | undefined;
  for (const first of masks) {
    let reading = readFrom(first, entry, 0);
    for (const prefix of prefixes) reading = tryPrefix(reading, prefix, first, entry);
    best = best ? better(best, reading, entry) : reading;
  }
  return best!;
}

function readFrom(first: Step, entry: Entry, start: number): Reading {
  const reading = new Reading(first, entry, start, false);
  return reading.ambiguous ? better(new Reading(first, entry, start, true), reading, entry) : reading;
}

/** The reading without `prefix`, if that is there and improves on `best`. */
function tryPrefix(best: Reading, prefix: string, first: Step, entry: Entry): Reading {
  const { before, value, after } = entry;
  const stuck = best.status === "rejected";
  if (before) {
    // Typed key by key, a prefix of digits sits in the slots until one digit too many shows what it is.
    if (!stuck || after || !before.startsWith(prefix)) return best;
    return readFrom(first, { before: before.slice(prefix.length), value, after }, 0);
  }
  const lead = { accept: (char: string) => first.accept(char), skips: isSeparator };
  const { end, length } = matchLiteral(prefix, lead, value, 0);
  if (length === 0) return best;
  if (end === value.length && !after) {
    // The prefix, or its start, is all there is so far. It stays in view, unless the mask would misread it.
    const text = prefix.slice(0, length);
    if (!stuck || readFrom(first, { before, value: text, after }, 0).status !== "rejected") return best;
    const reading = new Reading(first, entry, end, false);
    return Object.assign(reading, { text, caret: length, status: "partial" });
  }
  if (length < prefix.length) return best;
  const reading = readFrom(first, entry, end);
  const setApart = !hasLetterOrDigit(value[end - 1]!) && reading.status !== "rejected";
  return setApart && !isExact(best, entry) ? reading : better(best, reading, entry);
}

/** Whether the value was formatted already. */
function isExact({ text, status }: Reading, { value }: Entry): boolean {
  return status !== "rejected" && text === value;
}

/** A tie goes to `a`. Formatted text never gets other slot contents, which makes formatting idempotent. */
function better(a: Reading, b: Reading, entry: Entry): Reading {
  const exactness = Number(isExact(b, entry)) - Number(isExact(a, entry));
  const gain = (a.raw !== b.raw && exactness) || RANKS[b.status] - RANKS[a.status] || exactness;
  return (gain || b.index - a.index) > 0 ? b : a;
}
