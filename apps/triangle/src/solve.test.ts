import { readFileSync } from "node:fs";
import { checkProperty, chunkings } from "@chunkproof/test-kit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Options, solve } from "./solve.ts";

const solveText = (text: string, options?: Options): ReturnType<typeof solve> =>
  solve(ReadableStream.from([text]), options);

test("34 and 10 stay apart at every cut", async () => {
  for (const { name, chunks } of chunkings("1\r\n06 34\r\n10 51 87\r\n", true)) {
    const solution = await solve(ReadableStream.from(chunks), { path: true, flat: true });
    expect(solution, name).toEqual({ sum: 122n, path: [1n, 34n, 87n], flat: [1n, 6n, 34n, 10n, 51n, 87n] });
  }
});

test.each([
  { name: "indented", text: "  3\n 7 4\n2 4 6" },
  { name: "indented with tabs", text: "\t\t3\n\t7\t\t4\n2\t\t4\t\t6" },
  { name: "with commas and blank lines", text: "\n3\n\n7, 4\n2, 4, 6\n\n" },
  { name: "from a spreadsheet", text: '"3";;\r\n"7";"4";\r\n"2";"4";"6"\r\n;;\r\n' },
  { name: "under a title", text: "Triangle 1\n3\n7 4\n2 4 6", notes: ["1 passed over a title"] },
  { name: "under a row count", text: "3\n3\n7 4\n2 4 6", notes: ["1 passed over the row count"] },
  {
    name: "under both",
    text: "Mine\n3\n3\n7 4\n2 4 6",
    notes: ["1 passed over a title", "2 passed over the row count"],
  },
])("a triangle $name", async ({ text, notes = [] }) => {
  const heard: string[] = [];
  const { sum } = await solveText(text, { note: (line, message) => heard.push(`${line} ${message}`) });
  expect([sum, heard]).toEqual([14n, notes]);
});

test.each([
  { text: "3\n7 4\n\n2 4\n", line: 4, says: "expected 3 numbers, found 2" },
  { text: "3\n7 4 1\n", line: 2, says: "expected 2 numbers, found 3" },
  { text: "7 4\n", line: 1, says: "expected 1 number, found 2" },
  { text: "3\n7\n2 4 6\n", line: 2, says: "expected 2 numbers, found 1" },
  { text: "3\n3\n7 4\n", line: 2, says: "if the 3 on line 1 counts the rows, it should be 2" },
  { text: "3\n3\n7\n2 4 6", line: 3, says: "expected 2 numbers, found 1" },
  { text: "3\n7 4\nTotal 10\n", line: 3, says: '"Total" is not an integer' },
  { text: "3\0\n\0", line: 1, says: "UTF-16" },
  { text: "Title\n", line: undefined, says: "no numbers found" },
])("$text is refused", async ({ text, line, says }) => {
  const error = await solveText(text).catch((thrown) => thrown);
  expect([error.line, error.reason]).toEqual([line, expect.stringContaining(says)]);
});

test("the sample in the README", async () => {
  const text = readFileSync(new URL("../../../examples/triangle.txt", import.meta.url), "utf8");
  expect(await solveText(text, { path: true })).toMatchObject({
    sum: 377n,
    path: [41n, 17n, 88n, 71n, 94n, 66n],
  });
});

test("the sum is the largest of all paths, for integers of any size", () => {
  const triangles = fc
    .integer({ min: 1, max: 7 })
    .chain((height) =>
      fc.tuple(
        ...Array.from({ length: height }, (_, i) =>
          fc.array(fc.bigInt(), { minLength: i + 1, maxLength: i + 1 }),
        ),
      ),
    );
  return checkProperty(
    fc.asyncProperty(triangles, async (rows) => {
      const pathsFrom = (row: number, at: number): bigint[][] =>
        row === rows.length
          ? [[]]
          : [at, at + 1]
              .flatMap((next) => pathsFrom(row + 1, next))
              .map((rest) => [rows[row]![at]!, ...rest]);
      const total = (path: bigint[]): bigint => path.reduce((a, b) => a + b);
      const paths = pathsFrom(0, 0);
      const { sum, path } = await solveText(rows.map((row) => row.join(" ")).join("\n"), { path: true });
      expect(paths.filter((other) => total(other) > sum)).toEqual([]);
      expect(total(path)).toBe(sum);
      expect(paths).toContainEqual(path);
    }),
    100,
  );
});
