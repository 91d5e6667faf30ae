// The triangles of Project Euler's problems 18 and 67, saved in several ways, through the triangle app.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { cutEvery } from "@chunkproof/test-kit";
import type { Suite } from "../suite.ts";

const APP = new URL("../../../../apps/triangle/dist/", import.meta.url);
const ANSWERS = { "triangle/euler18.txt": 1074n, "triangle/euler67.txt": 7273n };
const ENDINGS = { LF: "\n", CRLF: "\r\n", CR: "\r" };
const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

export async function run(suite: Suite): Promise<void> {
  // A pipe would join one-byte chunks again, so for those the app's function is called directly.
  const { solve } = (await import(new URL("solve.js", APP).href)) as {
    solve(input: unknown): Promise<{ sum: bigint }>;
  };
  for (const [file, answer] of Object.entries(ANSWERS)) {
    await suite.check(`${file}, the program`, () => {
      const args = [fileURLToPath(new URL("main.js", APP)), suite.path(file)];
      assert.equal(execFileSync(process.execPath, args, { encoding: "utf8" }), `${answer}\n`);
    });
    for (const [endingName, ending] of Object.entries(ENDINGS)) {
      for (const [encoding, encode] of Object.entries(ENCODINGS)) {
        const bytes = new Uint8Array(encode(suite.text(file).replace(/\r?\n/g, ending)));
        for (const size of [65536, 1]) {
          await suite.check(`${file}, ${endingName}, ${encoding}, chunks of ${size}`, async () => {
            const { sum } = await solve(Readable.toWeb(Readable.from(cutEvery(bytes, size))));
            assert.equal(sum, answer);
          });
        }
      }
    }
  }
}
