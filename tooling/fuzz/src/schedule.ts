// Spreads a duration over rounds. In a round, every property gets the same slice of time and the same seed.

const UNITS: Readonly<Record<string, number>> = { "": 1000, s: 1000, m: 60_000, h: 3_600_000 };

/** The first round is short, and shows what a round costs. */
export const SHORTEST_SLICE = 200;
/** A failure is repeated from the start of its slice, so no slice is long. */
const LONGEST_SLICE = 20_000;

/** The milliseconds in "90", "90s", "10m" or "1.5h". */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)([smh]?)$/.exec(text) ?? [];
  return Number(amount) > 0 ? Number(amount) * UNITS[unit]! : undefined;
}

/** The times of a finished round, in milliseconds. */
export interface Timing {
  readonly slice: number;
  readonly took: number;
  /** The part of `took` that would not grow with the slice. */
  readonly startUp: number;
}

/** The slice for a round that should end within `left` milliseconds, or `undefined` if none fits. */
export function nextSlice(left: number, last: Timing): number | undefined {
  const slices = Math.max(1, (last.took - last.startUp) / last.slice);
  const slice = Math.floor((left - last.startUp) / slices);
  return slice < SHORTEST_SLICE ? undefined : Math.min(slice, LONGEST_SLICE);
}
