import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Piece, traceReplace } from "./replace.ts";

const join = (pieces: Piece[]): string => pieces.map(({ text }) => text).join("");

const inputs = fc.record({
  pattern: fc.constantFrom("ab", "a+", "a*", "\\bab\\b", "^a|b$", "a(?= b)", "(?<=a)b", "a.*?b", "😀a"),
  flags: fc.constantFrom("", "u", "y", "ms"),
  replacement: fc.constantFrom("", "#", "$&!"),
  text: fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", "😀"), maxLength: 14 }),
  size: fc.integer({ min: 1, max: 6 }),
});

test("both sides, and their verdicts, are what the built-in replace gives", async () => {
  const property = fc.property(inputs, (input) => {
    const { pattern, flags, replacement, text, size } = input;
    const builtIn = (part: string): string =>
      part.replace(new RegExp(pattern, `${flags}g`), () => replacement);
    const { steps, isRight, matches } = traceReplace(input);
    const chunks = steps.slice(0, -1);
    const streamed = steps.flatMap((step) => step.streamed);

    expect(chunks.map(({ chunk }) => chunk).join("")).toBe(text);
    expect(chunks.map(({ naive }) => join(naive))).toEqual(chunks.map(({ chunk }) => builtIn(chunk)));
    expect(isRight.naive[size - 1]).toBe(
      chunks.map(({ chunk }) => builtIn(chunk)).join("") === builtIn(text),
    );
    expect(join(streamed)).toBe(builtIn(text));
    expect(isRight.streamed).not.toContain(false);
    expect(streamed.filter(({ kind }) => kind === "replaced").map((piece) => piece.text)).toEqual(
      replacement === "" ? [] : Array(matches).fill(replacement),
    );
    expect(steps.at(-1)!.held).toBe("");
  });
  await checkProperty(property);
});
