import { checkProperty } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CanonicalCode } from "../codes/canonical-code.ts";
import { CodeReader, NO_CODE, UNFINISHED } from "./code-reader.ts";

type Found = [index: number, byteOffset: number];

/** By comparing strings of bits. */
function oracle(code: CanonicalCode<number>, bytes: Uint8Array): Found[] {
  const words = [...code.codewords.values()].map(({ bits }) => bits);
  const found: Found[] = [];
  let word = "";
  for (let at = 0; at < 8 * bytes.length; at++) {
    word += (bytes[at >> 3]! >> (7 - (at & 7))) & 1;
    if (!words.some((bits) => bits.startsWith(word))) return [...found, [NO_CODE, at >> 3]];
    if (!words.includes(word)) continue;
    found.push([words.indexOf(word), at >> 3]);
    word = "";
  }
  return found;
}

function read(code: CanonicalCode<number>, bytes: Uint8Array): Found[] {
  const reader = new CodeReader(code);
  const found: Found[] = [];
  for (const [at, byte] of bytes.entries()) {
    reader.feed(byte);
    for (let index = reader.next(); index !== UNFINISHED; index = reader.next()) {
      found.push([index, at]);
      if (index === NO_CODE) return found;
    }
  }
  return found;
}

test("each code, short or long, and each gap is found in the byte that decides it", () => {
  // One code of each chosen length always fits, and leaves gaps.
  const lengths = fc.subarray(
    Array.from({ length: 20 }, (_, i) => i + 1),
    { minLength: 1 },
  );
  const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
  return checkProperty(
    fc.property(lengths, fc.array(fc.nat(19)), fc.array(byte), (chosen, picks, junk) => {
      const code = new CanonicalCode(chosen.entries());
      const bits = picks.map((pick) => code.codewords.get(pick % chosen.length)!.bits).join("");
      const valid = (bits.match(/.{1,8}/g) ?? []).map((part) => Number.parseInt(part.padEnd(8, "0"), 2));
      const bytes = Uint8Array.from([...valid, ...junk]);
      expect(read(code, bytes)).toEqual(oracle(code, bytes));
    }),
    1000,
  );
});
