import { checkMachine, checkProperty, cutEvery, runSync } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  IntegerRowStream,
  type LineOptions,
  type LineRecord,
  LineRecordStream,
  LineStream,
} from "./index.ts";
import { parseRow } from "./parse-row.ts";
import { plainRow } from "./plain-row.ts";

const textOf = (...parts: string[]): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...parts), { maxLength: 24 }).map((chosen) => chosen.join(""));

/** The records by `String.prototype.split` on the whole text, and the line of the error if there is one. */
function oracle(input: string, { cr, skipEmpty, maxLength = Infinity, onTooLong }: LineOptions) {
  const parts = input.split(cr ? /(\r\n|\r|\n)/ : /(\r?\n)/);
  const records: LineRecord[] = [];
  for (let i = 0, offset = 0; offset < input.length; i += 2) {
    const [whole = "", ending = ""] = parts.slice(i);
    const line = i / 2 + 1;
    const fits = whole.length <= maxLength;
    if (!fits && onTooLong === "error") return { records, errorLine: line };
    const text = whole.slice(0, whole.codePointAt(maxLength - 1)! > 0xffff ? maxLength - 1 : maxLength);
    if ((fits || onTooLong === "truncate") && (text !== "" || !skipEmpty))
      records.push({ text, ending: ending as "", line, offset });
    offset += whole.length + ending.length;
  }
  return { records };
}

test("lines and records equal a split of the whole text", () => {
  const options = fc.record({
    cr: fc.boolean(),
    skipEmpty: fc.boolean(),
    maxLength: fc.option(fc.integer({ min: 1, max: 6 }), { nil: undefined }),
    onTooLong: fc.constantFrom("error", "skip", "truncate"),
  });
  return checkProperty(
    fc.property(
      textOf("a", "bc", "\r", "\n", "\r\n", "é", "😀", "\u2028"),
      options,
      fc.nat(),
      (input, chosen, seed) => {
        const { records, errorLine } = oracle(input, chosen);
        const found = checkMachine(() => new LineRecordStream(chosen), input, { seed });
        expect([found.items, found.error?.line]).toEqual([records, errorLine]);
        const lines = checkMachine(() => new LineStream(chosen), input, { seed });
        expect([lines.items, lines.error?.line]).toEqual([records.map(({ text }) => text), errorLine]);
      },
    ),
    400,
  );
});

test("long text with a few accents, which is decoded in blocks, gives the same records", () => {
  const line = fc.tuple(fc.nat(3000), textOf("\r", "\n", "\r\n"), fc.constantFrom("", "é", "😀"));
  return checkProperty(
    fc.property(fc.array(line, { minLength: 4 }), fc.integer({ min: 3000, max: 9000 }), (lines, size) => {
      const input = lines.map(([length, ends, accent]) => "a".repeat(length) + accent + ends).join("");
      const { items } = runSync(
        new LineRecordStream().machine,
        cutEvery(new TextEncoder().encode(input), size),
      );
      expect(items).toEqual(oracle(input, { cr: true }).records);
    }),
    50,
  );
});

test("rows come back as they were written", () => {
  const rows = fc.array(fc.array(fc.bigInt(-(10n ** 20n), 10n ** 20n), { minLength: 1, maxLength: 5 }), {
    maxLength: 5,
  });
  const style = fc.tuple(
    fc.constantFrom(" ", "\t", ",", "; ", "\u00a0"),
    fc.constantFrom("", '"'),
    fc.constantFrom("\n", "\r", "\r\n"),
  );
  return checkProperty(
    fc.property(rows, style, (written, [separator, mark, ending]) => {
      const input = written
        .map((row) => row.map((value) => mark + value + mark).join(separator))
        .join(ending);
      const outcome = checkMachine(() => new IntegerRowStream({ bigint: true }), input);
      expect(outcome).toEqual({ items: written.map((values, i) => ({ values, line: i + 1 })) });
    }),
  );
});

test("whatever the fast path accepts, the full parser reads alike", () =>
  checkProperty(
    fc.property(textOf("0", "7", "123", "99999999", " ", " ", ",", ",", ";", "\t", "-", "/", ":"), (line) => {
      for (let end = 0; end <= line.length; end++) {
        const plain = plainRow(`9${line}`, 1, end + 1);
        if (plain)
          expect(plain).toEqual(
            parseRow(
              line.slice(0, end),
              { bigint: false, maxValues: Infinity },
              { offset: 0, line: 1, column: 1 },
            ),
          );
      }
    }),
    2000,
  ));
