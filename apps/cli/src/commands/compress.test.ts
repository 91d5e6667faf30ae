import { readFileSync } from "node:fs";
import { constants, gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { cli, scratch } from "../cli.fixture.ts";

/** A byte-order mark, bad UTF-8 and a CRLF: none of it may be touched. */
const BYTES = Buffer.from("efbbbf61ff000d0a".repeat(50), "hex");

test.each([
  { args: [], inflate: gunzipSync },
  { args: ["--format", "deflate"], inflate: inflateSync },
  { args: ["--format", "deflate-raw"], inflate: inflateRawSync },
])("zlib reads compress $args", async ({ args, inflate }) => {
  for (const input of [BYTES, Buffer.of()]) {
    const { status, stderr, bytes } = await cli(["compress", ...args], input);
    expect([status, stderr, inflate(bytes)]).toEqual([0, "", input]);
  }
});

test("several files become gzip members, and the other formats refuse them", async () => {
  const path = scratch({ a: "one ", b: "two" });
  expect(await cli(["compress", path("a"), path("b"), "-o", path("a")])).toMatchObject({ status: 0 });
  expect(gunzipSync(readFileSync(path("a"))).toString()).toBe("one two");
  expect(await cli(["compress", "--format", "deflate", path("a"), path("b")])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("deflate holds one input only"),
  });
});

test("--flush chunk has passed on all that came before a failure", async () => {
  async function* failing(): AsyncGenerator<string> {
    yield "early";
    throw new Error("the pipe broke");
  }
  const { status, bytes } = await cli(["compress", "--flush", "chunk"], failing());
  expect([status, gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).toString()]).toEqual([
    2,
    "early",
  ]);
});

test("--stats reports on standard error, and changes nothing else", async () => {
  const { bytes, stderr } = await cli(["compress", "--stats"], ["aaaaa", "bb\n"]);
  expect(bytes).toEqual((await cli(["compress"], "aaaaabb\n")).bytes);
  expect(stderr).toBe(`byte  count  code
61 a      5  0
0a        1  10
62 b      2  11
size: 8 bytes, 31 compressed
entropy: 1.299 bits a byte
this code: 1.375 bits a byte
achieved: 31.000 bits a byte
`);
  expect((await cli(["compress", "--stats"])).stderr).toBe("size: 0 bytes, 23 compressed\n");
});

test("compressed data goes to a file, but not to a terminal", async () => {
  const path = scratch();
  expect(await cli(["compress"], "a", { stdoutIsTerminal: true })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("not written to a terminal; use -o FILE"),
  });
  await cli(["compress", "-o", path("a.gz")], "a", { stdoutIsTerminal: true });
  expect(gunzipSync(readFileSync(path("a.gz"))).toString()).toBe("a");
});
