import { expect, test } from "vitest";
import { buildAutomaton } from "./automaton.ts";
import { encode } from "./huffman.ts";
import { convert } from "./postfix.ts";
import { traceReplace } from "./replace.ts";
import { tokenize, UNMATCHED } from "./tokens.ts";

test("a trace shows what is held, and what the naive side misses", () => {
  const { steps } = traceReplace({ pattern: "END", flags: "", replacement: "#", text: "go END E", size: 4 });
  expect(steps.map(({ held }) => held)).toEqual(["E", "E", ""]);
  expect(steps[0]!.naive).toEqual([
    { kind: "plain", text: "go " },
    { kind: "missed", text: "E" },
  ]);
});

test("a match that only a cut made is marked as mistaken", () => {
  const { steps } = traceReplace({ pattern: "\\ba\\b", flags: "", replacement: "#", text: "a ab", size: 3 });
  expect(steps[0]!.naive.map(({ kind }) => kind)).toEqual(["replaced", "plain", "mistaken"]);
});

test.each([
  { text: "babb", status: "match", steps: 4 },
  { text: "ab", status: "partial", steps: 2 },
  { text: "a😀b", status: "none", steps: 1 },
])("the textbook automaton of four states on $text", ({ text, status, steps }) => {
  const automaton = buildAutomaton({ pattern: "(a|b)*abb", flags: "", text });
  expect(automaton).toMatchObject({ states: 4, transitions: 8, example: "abb", status });
  expect(automaton.path).toHaveLength(steps + 1);
});

test("rules are patterns or words, and any name is only a name", () => {
  const { tokens } = tokenize({ rules: "__proto__ if /\n\n name /[a-z]+/i \nskip / /", text: "if Iffy / ?" });
  expect(tokens.map(({ type }) => type)).toEqual(["__proto__", "name", "__proto__", UNMATCHED]);
});

test.each([
  { rules: " ", message: /write a rule/ },
  { rules: "a x\nb", message: /write a name.*line 2/ },
  { rules: "a x\na y", message: /earlier rule.*line 2/ },
  { rules: "a x\n1 y", message: /needs a letter.*line 2/ },
  { rules: "\n\na /(/", message: /group.*line 3/ },
])("bad rules: $message", ({ rules, message }) => {
  expect(() => tokenize({ rules, text: "" })).toThrow(message);
});

test.each([
  { variables: "x := 2; y := x + 1", outcome: { value: "-6" } },
  { variables: "x := 2", outcome: { fault: expect.stringMatching(/^(?!in the variables).*"y"/) } },
  { variables: "x := ", outcome: { fault: expect.stringMatching(/^in the variables/) } },
])("an expression keeps its postfix under $variables", ({ variables, outcome }) => {
  const result = convert({ expression: "-x * y", variables });
  expect(result.tokens.map(({ text }) => text)).toEqual(["x", "m", "y", "*"]);
  expect(result.outcome).toEqual(outcome);
});

test.each([
  { text: "abracadabra", sizes: { utf8: 88, fixed: 33, huffman: 23 } },
  { text: "😀😀", sizes: { utf8: 64, fixed: 2, huffman: 2 } },
  { text: "", sizes: { utf8: 0, fixed: 0, huffman: 0 } },
])("the sizes of $text", ({ text, sizes }) => {
  expect(encode({ text }).sizes).toMatchObject(sizes);
});
