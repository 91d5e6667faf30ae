// What all commands share: input, output and errors.

import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cli, scratch } from "./cli.fixture.ts";
import { COMMANDS } from "./commands/index.ts";

const TEXT = "café 1\r\nдва 2\r\n";
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

describe("input", () => {
  test.each([
    { name: "UTF-8 with a mark", bytes: Buffer.from(`\ufeff${TEXT}`) },
    { name: "UTF-16LE with a mark", bytes: utf16(`\ufeff${TEXT}`) },
    { name: "UTF-16BE with a mark", bytes: utf16(`\ufeff${TEXT}`).swap16() },
    { name: "UTF-16LE without", bytes: utf16(TEXT) },
    { name: "UTF-16BE without", bytes: utf16(TEXT).swap16() },
    { name: "gzip", bytes: gzipSync(TEXT) },
    { name: "UTF-16 in gzip", bytes: gzipSync(utf16(TEXT)) },
  ])("$name is read, from a file and from a pipe a byte at a time", async ({ bytes }) => {
    const expected = { status: 0, stdout: "café 1\nдва 2\n", stderr: "" };
    expect(await cli(["lines", scratch({ file: bytes })("file")])).toEqual(expected);
    expect(
      await cli(
        ["lines"],
        Array.from(bytes, (byte) => Uint8Array.of(byte)),
      ),
    ).toEqual(expected);
  });

  test("Russian UTF-16 without a mark is not taken for ASCII", async () => {
    expect((await cli(["lines"], utf16("длинное предложение\n"))).stdout).toBe("длинное предложение\n");
  });

  test.each(["./one\0./three\0", "a b \0", "one\n\0two\n\0"])("%j is not taken for UTF-16", async (text) => {
    expect((await cli(["replace", "x", "y"], text)).stdout).toBe(text);
  });

  test("a code page is named, not guessed", async () => {
    const bytes = Buffer.from("ok\ncaf\xe9 \x80\n", "latin1");
    const { status, stdout, stderr } = await cli(["lines"], bytes);
    expect([status, stdout]).toEqual([2, "ok\n"]);
    expect(stderr).toMatch(
      /^<stdin>:2:4: invalid UTF-8 at byte offset 6; set --encoding .* set --invalid-bytes/,
    );
    expect((await cli(["lines", "--encoding", "windows-1252"], bytes)).stdout).toBe("ok\ncafé €\n");
    expect((await cli(["lines", "--invalid-bytes", "replace"], bytes)).stdout).toBe("ok\ncaf\ufffd \ufffd\n");
  });

  test.each([
    { bytes: "\xff\xfe\0\0a\0\0\0", says: "UTF-32" },
    { bytes: "PK\x03\x04", says: "ZIP" },
    { bytes: "\x1f\x8b\x08", says: "the compressed data ends early" },
  ])("input that cannot be read is named: $says", async ({ bytes, says }) => {
    const result = await cli(["lines"], Buffer.from(bytes, "latin1"));
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(says) });
  });

  test("files and standard input are read in order, each by itself", async () => {
    const path = scratch({ a: "1", b: "\ufeff3" });
    expect((await cli(["ints", path("a"), "-", path("b")], "2")).stdout).toBe("[1]\n[2]\n[3]\n");
    const { stdout } = await cli(["ints", "--json", path("a"), path("b")]);
    expect(JSON.parse(stdout.split("\n")[1]!)).toEqual({ file: path("b"), line: 1, values: [3] });
  });

  test("a failing source is an error, and its unfinished line is not printed", async () => {
    async function* failing(): AsyncGenerator<string> {
      yield "1 2\n12 3";
      throw new Error("the disk has gone");
    }
    expect(await cli(["ints"], failing())).toEqual({
      status: 2,
      stdout: "[1,2]\n",
      stderr: "<stdin>: the disk has gone\n",
    });
  });
});

describe("errors", () => {
  test("the line is found again deep in a file", async () => {
    const path = scratch({ rows: `${"1 2\r\n".repeat(300_000)}3 4x 5\r\n6\r\n` })("rows");
    const [heading, ...excerpt] = (await cli(["ints", path])).stderr.split("\n");
    expect(heading).toContain(`${path}:300001:3: "4x" is not an integer`);
    expect(excerpt).toEqual(["  3 4x 5", "    ^", ""]);
  });

  test("the line is right wherever a pipe cuts it", async () => {
    const text = "1\r\n2\r3 x 4\r\n";
    for (let cut = 0; cut <= text.length; cut++) {
      const { stderr } = await cli(["ints"], [text.slice(0, cut), text.slice(cut)]);
      expect(stderr, `cut at ${cut}`).toMatch(/^<stdin>:3:3: .*\n {2}3 x 4\n {4}\^\n$/);
    }
  });

  test("a long line is shortened around the caret", async () => {
    const [, line, caret] = (await cli(["ints"], `${"1 ".repeat(500)}x${" 2".repeat(500)}`)).stderr.split(
      "\n",
    );
    expect(line).toMatch(/^ {2}….{75}…$/);
    expect(line![caret!.indexOf("^")]).toBe("x");
  });

  test("the caret allows for wide and escaped characters", async () => {
    const { stderr } = await cli(["lines"], Buffer.concat([Buffer.from("日本\x1b"), Uint8Array.of(0xff)]));
    expect(stderr.split("\n").slice(1)).toEqual(["  日本\\u{1b}\ufffd", `${" ".repeat(12)}^`, ""]);
  });

  test.each([
    [["ints"]],
    [["lines", "no\x1b[2Jfile"]],
    [["lines", "--\x1b[2J"]],
    [["\x1b[2J"]],
    [["match", "\x1b[2J("]],
  ])("no control character gets through from %j", async (args) => {
    const { status, stderr } = await cli(args, "\x1b[2J\x9b\u202e");
    expect(stderr).toContain("2J");
    expect(stderr).not.toMatch(/[\x1b\x9b\u202e]/);
    expect(status).toBe(2);
  });

  test("a missing file and a folder are named", async () => {
    const path = scratch();
    expect((await cli(["lines", path("none")])).stderr).toBe(`${path("none")}: no such file or directory\n`);
    expect((await cli(["lines", path(".")])).stderr).toBe(`${path(".")}: is a folder; name a file\n`);
  });

  test.each([
    [[]],
    [["nonsense"]],
    [["match"]],
    [["lines", "--max-length", "1k"]],
    [["lines", "--encoding", "none"]],
  ])("wrong usage exits with 2: %j", async (args) => {
    expect(await cli(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/chunkproof/) });
  });
});

describe("-o", () => {
  test("the input may be the output, which keeps its mode and its symbolic link", async () => {
    const path = scratch({ file: "b\r\n" });
    chmodSync(path("file"), 0o640);
    symlinkSync(path("file"), path("link"));
    expect(await cli(["replace", "b", "c", path("link"), "-o", path("link")])).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(readFileSync(path("file"), "utf8")).toBe("c\r\n");
    expect(statSync(path("file")).mode & 0o777).toBe(0o640);
    expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
    expect(readdirSync(path("."))).toEqual(["file", "link"]);
  });

  test("an error leaves the old file whole, and no new one", async () => {
    const path = scratch({ old: "old" });
    for (const name of ["old", "new"])
      expect((await cli(["ints", "-o", path(name)], "1\nx\n")).status).toBe(2);
    await cli(["ints", "-o", path("new"), "--help"]);
    expect(readdirSync(path("."))).toEqual(["old"]);
    expect(readFileSync(path("old"), "utf8")).toBe("old");
  });

  test("no output makes an empty file", async () => {
    const path = scratch({ old: "old" })("old");
    expect((await cli(["match", "x", "-o", path], "a")).status).toBe(1);
    expect(readFileSync(path, "utf8")).toBe("");
  });

  test("gzip is not replaced by its plain text", async () => {
    const path = scratch({ "log.gz": gzipSync("a") })("log.gz");
    expect((await cli(["replace", "a", "b", path, "-o", path])).stderr).toContain("name another output");
    expect(readFileSync(path)).toEqual(gzipSync("a"));
  });
});

test("a long job shows a progress bar on a terminal only, and erases it", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  async function* slow(): AsyncGenerator<string> {
    yield "1\n";
    vi.advanceTimersByTime(1000);
    yield "\n".repeat(100_000);
  }
  expect((await cli(["ints"], slow(), { isTerminal: true })).stderr).toBe("\r\x1b[K0.1 MB  <stdin>\r\x1b[K");
  expect((await cli(["ints"], slow())).stderr).toBe("");
  expect((await cli(["ints"], "1\n", { isTerminal: true })).stderr).toBe("");
});

test.each(COMMANDS)("$name has help, and the manual names its options", async ({ name }) => {
  const manual = readFileSync(new URL("../../../docs/command-line.md", import.meta.url), "utf8");
  const { status, stdout } = await cli(["help", name]);
  expect([status, stdout]).toEqual([0, (await cli([name, "--help"])).stdout]);
  const flags = Array.from(stdout.matchAll(/^ {2}(-\w|--[\w-]+)/gm), ([, flag]) => flag!);
  expect(flags).toContain("-o");
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test.each([
  { args: ["tokens", "-"], rules: '{ "version": 1, "rules": [{ "type": "a", "regex": "a" }] }' },
  { args: ["parse", "-", "-"], rules: 'list ::= "a"*' },
  { args: ["redact", "-f", "-"], rules: "a" },
  { args: ["redact", "-f", "-", "--literals-from", "-", "text.txt"], rules: "a" },
])("$args does not read standard input twice", async ({ args, rules }) => {
  const { status, stderr } = await cli(args, rules);
  expect(stderr).toContain("standard input cannot be both");
  expect(status).toBe(2);
});

test("Infinity lifts a limit, as the messages about limits say", async () => {
  expect(await cli(["lines", "--max-length", "Infinity"], "a")).toEqual({
    status: 0,
    stdout: "a\n",
    stderr: "",
  });
});

test("an empty name for the output is refused before any work", async () => {
  expect((await cli(["lines", "-o", ""], "a")).stderr).toContain("Give the name of a file");
});

test("endless data in the place of the rules is a limit", async () => {
  async function* endless(): AsyncGenerator<Uint8Array> {
    for (;;) yield Buffer.alloc(2 ** 20, "a");
  }
  const { status, stderr } = await cli(["parse", "-", "grammar.ebnf"], endless());
  expect([status, stderr]).toEqual([2, expect.stringContaining("at most 16 MiB")]);
});
