import { readFileSync } from "node:fs";
import { join } from "node:path";

const FAILURES_SHOWN = 10;

/** What a file in suites/ is given: the public data, and a tally of its checks. */
export class Suite {
  passed = 0;
  failed = 0;
  readonly #folder: string;
  readonly #remarks = new Map<string, number>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** The full path of a data file, such as "corpus/geo". */
  path(file: string): string {
    return join(this.#folder, file);
  }

  bytes(file: string): Uint8Array {
    return new Uint8Array(readFileSync(this.path(file)));
  }

  text(file: string): string {
    return readFileSync(this.path(file), "utf8");
  }

  /** The rows of a JSON Lines file. */
  rows<Row>(file: string): Row[] {
    return this.text(file)
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  }

  /** Runs one check, which fails by throwing. */
  async check(name: string, body: () => unknown): Promise<void> {
    try {
      await body();
      this.passed++;
    } catch (error) {
      if (++this.failed <= FAILURES_SHOWN) console.log(`FAILED ${name}\n${(error as Error).message}`);
    }
  }

  /** Counts a row under a heading, such as a reason for which it was rightly refused. */
  remark(heading: string): void {
    this.#remarks.set(heading, (this.#remarks.get(heading) ?? 0) + 1);
  }

  get remarks(): string[] {
    return Array.from(this.#remarks, ([heading, count]) => `${count} ${heading}`);
  }
}
