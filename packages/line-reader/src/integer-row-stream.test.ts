import { checkFailingSource, checkFlow, checkStream, itemsPerChunk, runSync } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { IntegerRowStream } from "./index.ts";

test.each([
  {
    input: "26 53 06 34\r\n10 51\r\n",
    rows: [
      [26, 53, 6, 34],
      [10, 51],
    ],
  },
  { input: "09 +7 -3 -0", rows: [[9, 7, -3, 0]] },
  { input: "  1\t\t2\u00a03\u202f4 ", rows: [[1, 2, 3, 4]] },
  { input: "\u22124 6 000", rows: [[-4, 6, 0]] },
  { input: "1,2;3 , 4", rows: [[1, 2, 3, 4]] },
  { input: "1 2;3 400", rows: [[1, 2, 3, 400]] },
  { input: "1,2,3;4,5,6", rows: [[1, 2, 3, 4, 5, 6]] },
  { input: '"1"," 2 ","",,\n,,;\n,,3', rows: [[1, 2], [3]] },
  {
    input: "100,200\n1, 234 5\n1,2345 6",
    rows: [
      [100, 200],
      [1, 234, 5],
      [1, 2345, 6],
    ],
  },
  { input: "9007199254740992 -9007199254740991", rows: [[2 ** 53, 1 - 2 ** 53]] },
  { input: "00000000000000000000012", rows: [[12]] },
])("$input", async ({ input, rows }) => {
  const { items, error } = await checkStream(() => new IntegerRowStream(), input);
  expect({ rows: items.map((row) => row.values), error }).toEqual({ rows });
});

test.each([
  { line: "1 12x", column: 3, says: '"12x" is not an integer' },
  { line: "1.5", column: 1, says: "without a fraction" },
  { line: "0x10", column: 1, says: "digits 0 to 9" },
  { line: "1e3", column: 1, says: "digits 0 to 9" },
  { line: "1-2", column: 1, says: "digits 0 to 9" },
  { line: "1 - 2", column: 3, says: "digits 0 to 9" },
  { line: "1,,2", column: 3, says: "an empty cell" },
  { line: '1;"" ;2', column: 6, says: "an empty cell" },
  { line: "1,234 5,678", column: 2, says: "may group thousands" },
  { line: "5\t1,234", column: 4, says: "may group thousands" },
  { line: "5;6 000", column: 4, says: "may group thousands" },
  { line: "1\u00a0300;5", column: 2, says: "may group thousands" },
  { line: "5;1 300", column: 4, says: "may group thousands" },
  { line: '"5", -1 300 100,', column: 8, says: "may group thousands" },
  { line: "1,5;2", column: 2, says: "inside a number" },
  { line: "2; -1,25;", column: 6, says: "inside a number" },
  { line: '5,"1,234"', column: 3, says: "thousands separators" },
  { line: '1,"2', column: 3, says: "not closed" },
  { line: '"1"2', column: 4, says: "nothing separates" },
  { line: "1\0 \0", column: 1, says: "UTF-16" },
  { line: "1 9007199254740993", column: 3, says: "set bigint", code: "LIMIT" },
  { line: "9".repeat(400), column: 1, says: "set bigint", code: "LIMIT" },
])("$line is refused", async ({ line, column, says, code = "UNEXPECTED_INPUT" }) => {
  const outcome = await checkStream(() => new IntegerRowStream(), `7\r\n${line}\n8`, {
    everyCut: line.length < 40,
  });
  expect(outcome.items).toEqual([{ values: [7], line: 1 }]);
  expect(outcome.error).toMatchObject({ code, line: 2, column, offset: 2 + column });
  expect(outcome.error?.message).toContain(says);
});

test("the rows before a fault in the same chunk are delivered", async () => {
  const { items, error } = await checkStream(() => new IntegerRowStream(), "1\n2\n3\n!\n");
  expect(items.map((row) => row.line)).toEqual([1, 2, 3]);
  expect(error).toMatchObject({ line: 4, column: 1 });
});

test("bigint gives every value as a bigint", async () => {
  const { items } = await checkStream(
    () => new IntegerRowStream({ bigint: true }),
    "1 -0\n\n+09007199254740993",
  );
  expect(items).toEqual([
    { values: [1n, 0n], line: 1 },
    { values: [9007199254740993n], line: 3 },
  ]);
});

test("onTitle gets the lines above the first row, and no later one", () => {
  const titles: unknown[] = [];
  const { machine } = new IntegerRowStream({ onTitle: (title) => titles.push(title) });
  const outcome = runSync(machine, ["Sales 2024\n\n---\n1 2\nTotal\n"]);
  expect(titles).toEqual([
    { text: "Sales 2024", line: 1 },
    { text: "---", line: 3 },
  ]);
  expect(outcome).toMatchObject({ items: [{ values: [1, 2], line: 4 }], error: { line: 5 } });
});

test.each([
  { line: "9007199254740993", code: "LIMIT" },
  { line: "1.5 -.5", code: "UNEXPECTED_INPUT" },
  { line: "1,,2", code: "UNEXPECTED_INPUT" },
  { line: "1,234 5,678", code: "UNEXPECTED_INPUT" },
  { line: "2024-02-29", code: undefined },
  { line: "29.02.2024", code: undefined },
  { line: "- 1 -", code: undefined },
])("a first line of numbers is no title, but a date is: $line", ({ line, code }) => {
  const { machine } = new IntegerRowStream({ onTitle: () => {} });
  expect(runSync(machine, [`${line}\n`]).error?.code).toBe(code);
});

test.each([false, true])("maxValues caps a row, with bigint %s", async (bigint) => {
  const outcome = await checkStream(() => new IntegerRowStream({ bigint, maxValues: 2 }), "10  20\n1 2 3\n");
  expect(outcome).toMatchObject({ items: [{ line: 1 }], error: { code: "LIMIT", line: 2, column: 5 } });
});

test("maxLength caps a line", async () => {
  const outcome = await checkStream(() => new IntegerRowStream({ maxLength: 3 }), "1 2\n1 23\n");
  expect(outcome).toMatchObject({ items: [{ line: 1 }], error: { code: "LIMIT", line: 2 } });
});

test("a row leaves at its CR", () => {
  expect(itemsPerChunk(new IntegerRowStream(), ["1 2", "\r"])).toEqual([[], [{ values: [1, 2], line: 1 }]]);
});

test("flow", async () => {
  await checkFlow(() => new IntegerRowStream(), "1 2\n3 ");
  expect(await checkFailingSource(() => new IntegerRowStream(), ["12 3"])).toEqual([]);
});
