import { setFlagsFromString } from "node:v8";
import fc from "fast-check";

/**
 * Checks a fast-check property on a fixed seed. Under `npm run fuzz`, which sets the two variables, it
 * takes a fresh seed and goes on for the given time instead.
 */
export async function checkProperty<T>(property: fc.IRawProperty<T>, numRuns = 200): Promise<void> {
  // The built-in RegExp is the oracle, and Node 20 optimises a few patterns wrongly:
  // `/(?:(?=[^a])b(?<!^))*[^]{2}/m` on "baa" gives "ba".
  setFlagsFromString("--no-regexp-optimization");
  const { CHUNKPROOF_FUZZ_SEED: seed, CHUNKPROOF_FUZZ_MS: duration } = process.env;
  const parameters = seed
    ? { seed: Number(seed), numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: Number(duration) }
    : { seed: 1, numRuns };
  await fc.assert(property, parameters);
}
