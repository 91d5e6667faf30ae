import { expect, test } from "vitest";
import { fromHex, hexOf, sample, utf8 } from "../deflate/samples.fixture.ts";
import { hpack } from "./hpack.ts";

test.each([
  { text: "", hex: "" },
  { text: "a", hex: "1f" },
  { text: "a~b", hex: "1fff63" },
  { text: "00000000", hex: "0000000000" },
  { text: "\n", hex: "fffffff3" },
])("$text is $hex", ({ text, hex }) => {
  expect([hexOf(hpack.encode(text)), hexOf(hpack.encode(utf8(text)))]).toEqual([hex, hex]);
  expect(hpack.decode(fromHex(hex))).toEqual(utf8(text));
});

test.each([
  { hex: "1f ff", message: /more than 7 bits/, byteOffset: 0 },
  { hex: "0000000000 ff", message: /more than 7 bits/, byteOffset: 5 },
  { hex: "18", message: /not all ones/, byteOffset: 0 },
  { hex: "1e", message: /not all ones/, byteOffset: 0 },
  { hex: "ff ff ff ff", message: /EOS/, byteOffset: 3 },
])("$hex is CORRUPT", ({ hex, message, byteOffset }) => {
  expect(() => hpack.decode(fromHex(hex))).toThrow(
    expect.objectContaining({ code: "CORRUPT", byteOffset, message: expect.stringMatching(message) }),
  );
});

test("every byte value comes back, alone and among others", () => {
  for (let byte = 0; byte < 256; byte++) {
    for (const bytes of [Uint8Array.of(byte), sample("noise", 20, byte).with(10, byte)]) {
      expect(hpack.decode(hpack.encode(bytes))).toEqual(bytes);
    }
  }
});
