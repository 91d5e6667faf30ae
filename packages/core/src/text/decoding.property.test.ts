import { checkMachine, checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DecodeStream } from "../index.ts";
import { TextWindow } from "../internal.ts";

const PARTS = [
  "a",
  "-".repeat(200),
  "plain ASCII text, long enough to fill a block",
  "\r",
  "\n",
  "é",
  "яяяяяяяяяя",
  "€",
  "😀",
  "\ud7ff",
];
const EDGES = [
  0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xd8, 0xdc,
];
const textOf = (parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 80, size: "max" }).map((all) => all.join(""));
const damaged = (encoding) =>
  fc
    .tuple(textOf(PARTS), fc.array(fc.constantFrom(...EDGES), { maxLength: 4 }), textOf(PARTS))
    .map(([before, bad, after]) => [
      Buffer.from(`a${before}`, encoding),
      Buffer.from(bad),
      Buffer.from(after, encoding),
    ])
    .map((parts) => new Uint8Array(Buffer.concat(parts)));

const positionAfter = (text) => {
  const lines = text.split(/\r\n|\r|\n/);
  return { offset: text.length, line: lines.length, column: lines.at(-1).length + 1 };
};

test.each(["utf-8", "utf-16le"])("damaged %s decodes as TextDecoder does on the whole", (encoding) =>
  checkProperty(
    fc.property(damaged(encoding), fc.nat(), (bytes, seed) => {
      const run = (onInvalidBytes) =>
        checkMachine(() => new DecodeStream({ encoding, onInvalidBytes }), bytes, { running: true, seed });
      const whole = new TextDecoder(encoding).decode(bytes);
      expect(run("replace")).toEqual({ items: [whole] });

      const [good] = whole.split("\ufffd");
      const { items, error } = run("error");
      expect(items).toEqual([good]);
      if (good === whole) expect(error).toBeUndefined();
      else
        expect(error).toMatchObject({
          ...positionAfter(good),
          byteOffset: Buffer.byteLength(good, encoding),
        });
    }),
  ),
);

test("a window gives the slices and positions of the whole string", () => {
  const piece = fc.tuple(textOf(PARTS), fc.constantFrom("", "", "", "\udc00x\ud800y"), fc.boolean());
  return checkProperty(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 40 }), (pieces, stride) => {
      const window = new TextWindow();
      let whole = "";
      let [address, offset] = [0, 0];
      for (const [text, lone, asBytes] of pieces) {
        window.append(asBytes && lone === "" ? new TextEncoder().encode(text) : text + lone);
        whole += text + lone;
        while (offset + stride <= whole.length) {
          const from = address;
          for (let i = 0; i < stride; i++) address = window.nextUnit(address);
          expect(window.slice(from, address)).toBe(whole.slice(offset, offset + stride));
          offset += stride;
          window.release(address);
        }
        expect(window.positionAt(address)).toEqual(positionAfter(whole.slice(0, offset)));
        expect(window.offsetAt(window.addressAt(offset))).toBe(
          offset + Number(whole.codePointAt(offset - 1) > 0xffff),
        );
      }
    }),
    100,
  );
});
