// Runs property tests once under vitest, with the variables that the test kit's checkProperty reads.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import type { Timing } from "./schedule.ts";

export interface Round {
  readonly root: string;
  readonly files: readonly string[];
  readonly projects: readonly string[];
  readonly seed: number;
  readonly slice: number;
}

export interface Fault {
  /** The failed test's file, or all the round's files if that is unknown. */
  readonly files: readonly string[];
  readonly test?: string;
}

export interface Result extends Timing {
  readonly tests: number;
  readonly faults: readonly Fault[];
  /** What vitest said about the failures. */
  readonly details: string;
}

interface FileReport {
  readonly name: string;
  readonly message: string;
  readonly startTime: number;
  readonly assertionResults: { fullName: string; failureMessages: string[] }[];
}

/** fast-check fails a property whose first input outlasts the slice, though it has found nothing. */
const OUT_OF_TIME = /Property interrupted after 0 tests/;

export function runRound({ root, files, projects, seed, slice }: Round): Result {
  const scratch = mkdtempSync(join(tmpdir(), "chunkproof-fuzz-"));
  const outputFile = join(scratch, "report.json");
  // Threads, unlike forked workers, end with the process when it has to be stopped.
  const flags = ["--pool=threads", "--reporter=json", "--reporter=dot", `--outputFile.json=${outputFile}`];
  const start = Date.now();
  const { status, error, stderr } = spawnSync(
    process.execPath,
    [
      "node_modules/vitest/vitest.mjs",
      "run",
      ...flags,
      ...projects.map((name) => `--project=${name}`),
      ...files,
    ],
    {
      cwd: root,
      env: { ...process.env, CHUNKPROOF_FUZZ_SEED: `${seed}`, CHUNKPROOF_FUZZ_MS: `${slice}` },
      encoding: "utf8",
      maxBuffer: 1 << 28,
      // Far more than the slices need, unless an input makes the code loop for ever.
      timeout: 60_000 + 30 * slice * files.length * projects.length,
      killSignal: "SIGKILL",
    },
  );
  const took = Date.now() - start;
  const reports: FileReport[] = existsSync(outputFile)
    ? JSON.parse(readFileSync(outputFile, "utf8")).testResults
    : [];
  rmSync(scratch, { recursive: true });

  const failures = reports.flatMap(({ name, message, assertionResults }) => {
    const files = [relative(root, name)];
    const ofTests = assertionResults.map(({ fullName, failureMessages }) => ({
      files,
      test: fullName,
      message: failureMessages.join(),
    }));
    return [{ files, message }, ...ofTests].filter(({ message }) => message !== "");
  });
  const faults: Fault[] = failures.filter(({ message }) => !OUT_OF_TIME.test(message));
  if (status !== 0 && failures.length === 0) faults.push({ files });
  return {
    slice,
    took,
    startUp: Math.min(start + took, ...reports.map(({ startTime }) => startTime)) - start,
    tests: reports.flatMap(({ assertionResults }) => assertionResults).length,
    faults,
    details: error ? `The round was stopped; an input may cause an endless loop. (${error.message})` : stderr,
  };
}

/** A shell command that meets a fault again. It allows more time, for a slower machine and for shrinking. */
export function repeatCommand({ files, test }: Fault, { seed, slice, projects }: Round): string {
  const pattern = test?.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("'", "'\\''");
  return [
    `CHUNKPROOF_FUZZ_SEED=${seed} CHUNKPROOF_FUZZ_MS=${Math.max(10_000, 3 * slice)} npm test --`,
    ...projects.map((name) => `--project=${name}`),
    ...files,
    ...(pattern === undefined ? [] : [`-t '${pattern}'`]),
  ].join(" ");
}
