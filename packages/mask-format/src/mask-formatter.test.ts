// The results for characters of one code unit are those of OpenJDK 17.

import { expect, test } from "vitest";
import { MaskFormatter, type MaskFormatterOptions } from "./index.ts";

const BARE = { valueContainsLiteralCharacters: false };

/** A number is the offset of an error. */
type Row<Input> = [mask: string, options: MaskFormatterOptions, input: Input, result: string | number];

function check(call: () => string, result: string | number): void {
  if (typeof result === "string") expect(call()).toBe(result);
  else expect(call).toThrow(expect.objectContaining({ code: "UNEXPECTED_INPUT", offset: result }));
}

test.each<Row<unknown>>([
  ["UL-HA", {}, "aB-fz", "Ab-Fz"],
  ["#:##", {}, "123", 1],
  ["#:##", BARE, 123, "1:23"],
  ["#:##", BARE, "12345", "1:23"],
  ["#:##", BARE, "1:23", 1],
  ["#:##", { placeholderCharacter: "." }, null, ".:.."],
  ["#:###", { placeholder: "x:yz" }, "1", "1:yz "],
  ["#:###", { ...BARE, placeholder: "xyz" }, "1", "1:yz "],
  ["UU", { validCharacters: "X" }, "xy", 1],
  ["LL", { invalidCharacters: "y" }, "XY", 1],
  ["UUUL", {}, "ßᾀᾳİ", "ßᾈᾼi"],
  ["'U''?'", {}, "U'q", "U'q"],
  ["*#", {}, "😀1", "😀1"],
  ["U#", {}, "𐐨x", 2],
])("%s %j: valueToString(%j) gives %j", (mask, options, value, result) => {
  check(() => new MaskFormatter(mask, options).valueToString(value), result);
});

test.each<Row<string>>([
  ["U:#", {}, "q:1", "q:1"],
  ["U:#", BARE, "q:1", "q1"],
  ["U:#", {}, "q-1", 1],
  ["U:#", {}, "q:", 2],
  ["U:#", {}, "1:111", 5],
  ["U:#", { placeholderCharacter: "_" }, "q:_", 2],
  ["*:#", BARE, "😀:1", "😀1"],
  ["*:#", {}, "😀:x", 3],
])("%s %j: stringToValue(%j) gives %j", (mask, options, text, result) => {
  check(() => new MaskFormatter(mask, options).stringToValue(text), result);
});

test("the placeholder character is one character", () => {
  expect(() => new MaskFormatter("#", { placeholderCharacter: "__" })).toThrow("must be one character");
});
