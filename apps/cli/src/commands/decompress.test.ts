import { readFileSync } from "node:fs";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cli, scratch } from "../cli.fixture.ts";

const TEXT = "tick tock ".repeat(20);
const FILE = gzipSync(TEXT);

test.each([
  { args: [], input: FILE },
  { args: ["--format", "deflate"], input: deflateSync(TEXT) },
  { args: ["--format", "deflate-raw"], input: deflateRawSync(TEXT) },
])("decompress $args reads zlib's output", async ({ args, input }) => {
  expect(await cli(["decompress", ...args], input)).toEqual({ status: 0, stdout: TEXT, stderr: "" });
});

test.each([
  {
    args: [],
    input: FILE.subarray(0, -1),
    stdout: TEXT,
    message: `ends early at byte offset ${FILE.length - 1}`,
  },
  { args: [], input: "", stdout: "", message: "ends early at byte offset 0" },
  { args: [], input: deflateSync(TEXT), stdout: "", message: "set --format" },
  { args: ["--max-output", "4"], input: FILE, stdout: "tick", message: "raise --max-output" },
])("an error follows the data: $message", async ({ args, input, stdout, message }) => {
  const result = await cli(["decompress", ...args], input);
  expect(result).toEqual({ status: 2, stdout, stderr: expect.stringMatching(`^<stdin>: .*${message}`) });
});

test("a bad checksum leaves the file of -o as it was", async () => {
  const path = scratch({ "bad.gz": FILE.with(-8, FILE.at(-8)! ^ 1), out: "old" });
  const { status, stderr } = await cli(["decompress", path("bad.gz"), "-o", path("out")]);
  expect([status, stderr, readFileSync(path("out"), "utf8")]).toEqual([
    2,
    expect.stringContaining("checksum"),
    "old",
  ]);
});

test("--stats is the report that compress gave", async () => {
  const { bytes, stderr } = await cli(["compress", "--stats"], TEXT);
  expect(stderr).toContain("size: 200 bytes");
  expect(await cli(["decompress", "--stats"], bytes)).toEqual({ status: 0, stdout: TEXT, stderr });
});
