import { isIPv6 } from "node:net";
import {
  checkFailingSource,
  checkFlow,
  checkStream,
  itemsPerChunk,
  runSync,
  seededRandom,
} from "@chunkproof/test-kit";
import { describe, expect, test } from "vitest";
import { presets, RedactStream } from "../index.ts";

const redact = (patterns, input, options) =>
  checkStream(() => new RedactStream(patterns, "#", options), input, { running: true });
const redactWhole = (patterns, input) =>
  runSync(new RedactStream(patterns, "#").machine, [input]).items.join("");

test.each([
  [[/\d{4}/, /\d{6}/], "123456", "#"],
  [["abc", "cde"], "abcde", "#"],
  [["ab", /cd/], "abcd", "##"],
  [["aa"], "aaa", "#a"],
  [["aba", "ab"], "ababa", "#a"],
  [[/x*/, ""], "axb", "a#b"],
  [[], "a", "a"],
  ["ab", "ab ba", "# ba"],
  [new Set(["é", /😀/u]), "aé😀", "a##"],
])("%o on %j", async (patterns, input, output) => {
  expect(await redact(patterns, input)).toEqual({ items: [output] });
});

test("the replacement is literal", () => {
  expect(runSync(new RedactStream([/a/], "$&").machine, ["a"]).items).toEqual(["$&"]);
});

test("a span leaves as soon as nothing can overlap it", () => {
  expect(itemsPerChunk(new RedactStream(["abc", "cde"], "#"), ["-abc", "d", "x", "cde"])).toEqual([
    ["-"],
    [],
    ["#dx"],
    ["#"],
  ]);
});

test("no part of a match leaves when the source fails or the limit is hit", async () => {
  expect(await checkFailingSource(() => new RedactStream([/k\d+/]), ["a k1", "23"])).toEqual(["a "]);
  for (const patterns of [[/k\d+/], ["k1", "12", "21"]]) {
    expect(await redact(patterns, "a k1212121212", { maxLength: 3 })).toMatchObject({
      items: ["a "],
      error: { code: "LIMIT", offset: 2 },
    });
  }
});

test("10,000 literals, in an array that then changes", () => {
  const literals = Array.from({ length: 10_000 }, (_, i) => `<${(i * 7919).toString(36)}>`);
  expect(redactWhole(literals, `${literals.join("-")}<>`)).toBe(`${literals.map(() => "#").join("-")}<>`);
  literals[0] = "<>";
  expect(redactWhole(literals, "<0><>")).toBe("<0>#");
});

test("too many literals are refused before they are compiled", () => {
  expect(() => new RedactStream(Array(400_000).fill("0123456789"))).toThrow(/the literals have more than/);
});

describe("presets", () => {
  const key = (kind) => `-----BEGIN ${kind}-----\r\nAAAA\r\nBB==\r\n-----END ${kind}-----`;
  test.each([
    ["email", "to 'o'neil+x@mail.example.co.uk'.", "to '#'."],
    ["email", "josé@müller.example, a@b, @c.de", "#, a@b, @c.de"],
    ["ipv4", "192.0.2.255:80 v10.0.0.1. 1.2.3 256.1.1.1234", "#:80 v#. 1.2.3 256.1.1.1234"],
    ["ipv6", "[2001:db8::1]:80 ::1 fe80:: ::ffff:192.0.2.1", "[#]:80 # # #"],
    ["ipv6", "12:34:56 std::abs a :: b 00:1a:2b:3c:4d:5e", "12:34:56 std::abs a :: b 00:1a:2b:3c:4d:5e"],
    ["jwt", "t=eyJhbGc.eyJzdWI.c2ln-_; eyJhbGc.eyJzdWI. eyJ", "t=#; # eyJ"],
    ["jwt", "eyJhbGc..aXY.Y2lwaGVy.dGFn.", "#."],
    ["bearer", "Bearer a/b== the bearer of bearer 12345678", "# the bearer of #"],
    ["bearer", "\x1b[32mBearer\xa0abc\x1b[0m \\nBearer abc", "\x1b[32m#\x1b[0m \\n#"],
    ["ipv6", "\x1b[1m2001:db8::1\x1b[0m \\nfe80::1", "\x1b[1m#\x1b[0m \\n#"],
    ["bearer", 'Bearer 12|a%2B!:b, "Bearer Bearer c" Bearer%20d', '#, "#" #'],
    ["jwt", "eyJh.eyJz==.c2+/bg== apiKeyJwt.eyJh.eyJz.c2ln", "# apiK#"],
    ["ipv4", "eth0.1.192.168.1.77", "eth#"],
    ["email", "ann@a.com-bob@b.com o’brien@my_host.example ann%40example.com", "# # #"],
    ["private-key", "---- BEGIN SSH2 PRIVATE KEY ----\nAA\n---- END SSH2 PRIVATE KEY ----\n", "#\n"],
    ["private-key", `a\n${key("RSA PRIVATE KEY")}\nb`, "a\n#\nb"],
    ["private-key", `${key("PGP PRIVATE KEY BLOCK")} b`, "# b"],
    ["private-key", key("PUBLIC KEY"), key("PUBLIC KEY")],
    ["private-key", "a -----BEGIN PRIVATE KEY-----\ncut sho", "a #"],
  ])("%s on %j", async (name, input, output) => {
    expect(await redact([presets[name]], input)).toEqual({ items: [output] });
  });

  test("ipv6 takes a whole word exactly when Node calls it an address", () => {
    const random = seededRandom(1);
    for (let i = 0; i < 3000; i++) {
      const groups = Array.from({ length: 2 + random(8) }, () =>
        random(5) === 0 ? "" : random(70_000).toString(16),
      );
      const word = groups.join(":") + (random(4) === 0 ? ":192.0.2.1" : "");
      expect(redactWhole([presets.ipv6], word) === "#", word).toBe(isIPv6(word) && word !== "::");
    }
  });
});

test("flow", () => checkFlow(() => new RedactStream([/\d+/, "ab"]), "x 1"));
