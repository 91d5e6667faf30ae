import { dataFile } from "../input.ts";

export interface Benchmark {
  readonly name: string;
  readonly regExp: RegExp;
  readonly haystack: Uint8Array;
}

interface Entry {
  readonly name: string;
  readonly pattern: string;
  readonly flags: string;
  readonly haystack: string;
  readonly lineEnd?: number;
  readonly model?: string;
  readonly nativeMatches?: number | null;
}

/** Stand-ins of the same kinds, for when the public list is missing. */
function ownEntries(): string {
  const patterns = [
    "Holmes",
    "morning|street|remarkable",
    "\\w+",
    "\\d{4}",
    "[a-z]+ing\\b",
    "\\w+\\s+Watson",
  ];
  return JSON.stringify(
    patterns.map((pattern) => ({ name: pattern, pattern, flags: "", haystack: "corpus/sherlock.txt" })),
  );
}

/** The rebar benchmarks that search a whole haystack and that the built-in RegExp can finish. */
export function wholeHaystackBenchmarks(): Benchmark[] {
  const entries: Entry[] = JSON.parse(new TextDecoder().decode(dataFile("regex/rebar.json", ownEntries)));
  const haystacks = new Map<string, Uint8Array>();
  return entries
    .filter(
      ({ lineEnd, model, nativeMatches }) => !lineEnd && model !== "grep-captures" && nativeMatches !== null,
    )
    .map(({ name, pattern, flags, haystack }) => {
      if (!haystacks.has(haystack)) haystacks.set(haystack, dataFile(haystack));
      return {
        name: name.replace(/^(curated|imported)\//, ""),
        regExp: new RegExp(pattern, `${flags}g`),
        haystack: haystacks.get(haystack)!,
      };
    });
}
