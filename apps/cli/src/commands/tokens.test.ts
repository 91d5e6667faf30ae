import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { cli, scratch } from "../cli.fixture.ts";

const example = (name: string): string =>
  fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));
const JSON_RULES = example("json.rules.json");

/** Every field of version 1. Files like this one exist: never change it, or what it gives. */
const VERSION_1 = String.raw`{
  "version": 1,
  "rules": [
    { "type": "space", "regex": "\\s+", "skip": true },
    { "type": "keyword", "literals": ["i", "if"], "skip": false },
    { "type": "start", "regex": "^#" },
    { "type": "name", "regex": "[a-z#]+", "flags": "i" },
    { "type": "close", "mode": "inside", "literals": [")"], "pop": true },
    { "type": "letter", "mode": "inside", "regex": "\\p{L}", "flags": "u" },
    { "type": "open", "literals": ["("], "push": "inside" },
    { "type": "stop", "mode": "main", "literals": ["."], "next": "rest" },
    { "type": "unit", "mode": "rest", "regex": "." }
  ]
}`;

test("a rule file of version 1 keeps its meaning", async () => {
  const { stdout } = await cli(["tokens", scratch({ rules: VERSION_1 })("rules")], "# if IF\n#(𝒜).😀");
  expect(stdout.split("\n")).toEqual([
    "1:1\tstart\t#",
    "1:3\tkeyword\tif",
    "1:6\tname\tIF",
    "2:1\tname\t#",
    "2:2\topen\t(",
    "2:3\tletter\t𝒜",
    "2:5\tclose\t)",
    "2:6\tstop\t.",
    "2:7\tunit\t\\u{d83d}",
    "2:8\tunit\t\\u{de00}",
    "",
  ]);
});

test("the JSON example, with --json", async () => {
  const { stdout, status } = await cli(
    ["tokens", JSON_RULES, "--json", "--check"],
    '[-1e3,\r\n "a\\"é", null]',
  );
  const tokens = stdout.split("\n", 7).map((line) => JSON.parse(line));
  expect(tokens.map(({ text }) => text)).toEqual(["[", "-1e3", ",", '"a\\"é"', ",", "null", "]"]);
  expect(tokens[5]).toEqual({ type: "keyword", text: "null", offset: 17, line: 2, column: 10 });
  expect(status).toBe(0);
});

test("the log example reads the sample log", async () => {
  const { stdout, status } = await cli([
    "tokens",
    "--check",
    example("log.rules.json"),
    example("server.log"),
  ]);
  const typesOf = (line: number): string =>
    Array.from(stdout.matchAll(new RegExp(`^${line}:\\d+\\t(\\w+)`, "gm")), (match) => match[1]).join(" ");
  expect(typesOf(5)).toBe("time level address method path status duration key value key quoted");
  expect(typesOf(6)).toBe("time level address method path status duration");
  expect(status).toBe(0);
});

test("an unclosed string is shown at its quote, after the tokens before it", async () => {
  expect(await cli(["tokens", JSON_RULES], '[ "ab')).toEqual({
    status: 2,
    stdout: "1:1\tpunctuation\t[\n",
    stderr:
      '<stdin>:1:3: the input ends inside a token that starts with "\\""; complete it, or set --error-token\n' +
      '  [ "ab\n    ^\n',
  });
});

test("--error-token goes on, and several files are named", async () => {
  const path = scratch({ a: "\x1b@1", b: "2" });
  const { stdout } = await cli(["tokens", JSON_RULES, "--error-token", "bad", path("a"), path("b")]);
  expect(stdout).toBe(
    `${path("a")}:1:1\tbad\t\\u{1b}@\n${path("a")}:1:3\tnumber\t1\n${path("b")}:1:1\tnumber\t2\n`,
  );
});

const withRules = (...rules: unknown[]): string => JSON.stringify({ version: 1, rules });

test.each([
  { file: '{"version": 1,\n "rules": [{"regex": "\\d"}]}', message: "rules:2:24: not valid JSON: " },
  { file: "", message: "not valid JSON" },
  { file: "null", message: '"version": 1' },
  { file: '{"version": 2, "rules": [], "more": 1}', message: "no other version is known" },
  { file: withRules(), message: "at least one rule" },
  { file: withRules("a"), message: "rule 1: expected an object" },
  { file: withRules({ regex: "a" }), message: 'give it a "type"' },
  { file: withRules({ type: "1", regex: "a" }), message: "not a number" },
  { file: withRules({ type: "a", match: "a" }), message: 'unknown field "match"' },
  { file: withRules({ type: "a", literals: "a" }), message: '"literals" must be a list' },
  { file: withRules({ type: "a", literals: ["a"], flags: "i" }), message: "either" },
  {
    file: withRules({ type: "a", regex: "a" }, { type: "a", regex: "b" }),
    message: "rule 2: its mode already",
  },
  { file: withRules({ type: "a", regex: "a(" }), message: "rules: rule 1: " },
  { file: withRules({ type: "a", regex: "a*" }), message: 'rule "a": it can match the empty string' },
  { file: withRules({ type: "a", regex: "a", push: "b" }), message: 'there is no mode "b"' },
  {
    file: withRules({ type: "a", regex: "." }, { type: "__proto__", regex: "b" }),
    message: 'over "__proto__"',
  },
])("a bad rule file: $message", async ({ file, message }) => {
  const { status, stdout, stderr } = await cli(["tokens", "--check", scratch({ rules: file })("rules")], "a");
  expect(stderr).toContain(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});
