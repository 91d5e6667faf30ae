import { Regex } from "@chunkproof/regex-dfa";
import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RegexMask } from "./index.ts";
import { acceptedEdits, edits, isSubsequence, lettersAndDigits, value } from "./random-input.fixture.ts";

const atom = fc.constantFrom(
  ...String.raw`\d \d [a-z] [A-Z] \p{L} . [-1] 1 x - \. : \x20 \( 😀 (?:-\d) (?:ax|1)`.split(" "),
);
const term = fc.tuple(atom, fc.constantFrom("", "", "", "?", "+", "*", "{2}", "{1,2}"));
const source = fc.array(term, { minLength: 1, maxLength: 5 }).map((terms) => terms.flat().join(""));

/** The oracle is the built-in RegExp. The cursor only proposes the ending that proves a text to be partial. */
function checkStatus(source: string, text: string, status: string): void {
  const whole = new RegExp(`^(?:${source})$`, "u");
  expect(status).toBe(whole.test(text) ? "complete" : "partial");
  expect(text + new Regex(source, "u").cursor().feed(text).completion()).toMatch(whole);
}

test("format is idempotent, loses no letter or digit, and tells partial from complete", async () => {
  const property = fc.property(source, fc.array(value, { minLength: 8 }), (source, values) => {
    const mask = new RegexMask(new RegExp(source, "u"));
    for (const value of values) {
      const { text, raw, status } = mask.format(value);
      if (new RegExp(`^(?:${source})$`, "u").test(value)) expect([text, status]).toEqual([value, "complete"]);
      if (status === "rejected") continue;
      checkStatus(source, text, status);
      expect(mask.format(text)).toMatchObject({ text, raw, status });
      expect(isSubsequence(lettersAndDigits(value), lettersAndDigits(text))).toBe(true);
    }
  });
  await checkProperty(property, 300);
});

test("any edits leave a prefix of a match, with the caret inside it", async () => {
  const property = fc.property(source, edits, (source, edits) => {
    const mask = new RegexMask(new RegExp(source, "u"));
    for (const { after } of acceptedEdits(mask, edits)) {
      checkStatus(source, after.text, after.status);
      expect(mask.format(after.text).text).toBe(after.text);
      expect(after.start === after.end && after.start >= 0 && after.start <= after.text.length).toBe(true);
    }
  });
  await checkProperty(property, 200);
});
