// Times ours beside the peers. Contenders take turns, so that a busy moment hits all alike.

import assert from "node:assert/strict";

export interface Comparison<Result> {
  readonly name: string;
  /** The size of the input, to print a rate. */
  readonly bytes?: number;
  /** Each contender does the whole job and returns a digest of its output. The digests must be equal. */
  readonly ours: () => Result | Promise<Result>;
  readonly peers: Readonly<Record<string, () => Result | Promise<Result>>>;
}

const WARM_UP_MS = 300;
const MEASURE_MS = 700;
const LEAST_ROUNDS = 5;

/** Whether the command line's filter, if there is one, selects this name. */
export function isSelected(name: string): boolean {
  return name.includes(process.argv[2] ?? "");
}

/**
 * Prints the median times, and returns for each peer its time divided by ours: above 1, ours is faster.
 * Returns `undefined` if the filter leaves this comparison out.
 */
export async function compare<Result>({
  name,
  bytes,
  ours,
  peers,
}: Comparison<Result>): Promise<Record<string, number> | undefined> {
  if (!isSelected(name)) return undefined;
  const expected = await ours();
  for (const [peer, run] of Object.entries(peers)) {
    assert.deepEqual(await run(), expected, `${name}: ${peer} and chunkproof give different results`);
  }

  // One peer at a time, so that a comparison does not pay for collecting a third party's garbage.
  const ratios: Record<string, number> = {};
  let ourTime = 0;
  for (const [peer, run] of Object.entries(peers)) {
    await medianTimes([ours, run], WARM_UP_MS, 1);
    const [time = 0, peerTime = 0] = await medianTimes([ours, run], MEASURE_MS, LEAST_ROUNDS);
    ratios[peer] = peerTime / time;
    ourTime ||= time;
  }
  const rate = bytes === undefined ? "" : ` (${Math.round(bytes / ourTime / 1000)} MB/s)`;
  const beside = Object.entries(ratios).map(([peer, ratio]) => `${ratio.toFixed(2)}× ${peer}`);
  console.log(`${name.padEnd(48)} ${`${ourTime.toFixed(2)} ms${rate}`.padEnd(24)} ${beside.join(", ")}`);
  return ratios;
}

/** The median time of each job in milliseconds, over rounds that take at least `duration` in all. */
export async function medianTimes(
  jobs: readonly (() => unknown)[],
  duration: number,
  rounds: number,
): Promise<number[]> {
  const times = jobs.map((): number[] => []);
  const deadline = performance.now() + duration;
  for (let round = 0; round < rounds || performance.now() < deadline; round++) {
    for (const [i, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      times[i]!.push(performance.now() - start);
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[all.length >> 1]!);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints a figure beside its target. A miss is reported, not thrown: timings are not tests. */
export function reportTarget(
  name: string,
  value: number,
  target: { atLeast: number } | { atMost: number },
): void {
  const [met, goal] =
    "atLeast" in target
      ? [value >= target.atLeast, `at least ${target.atLeast}`]
      : [value <= target.atMost, `at most ${target.atMost}`];
  console.log(`  ${met ? "met   " : "MISSED"} ${name}: ${value.toFixed(2)} (${goal})`);
}
