import { IntegerRowStream, LineStream } from "@chunkproof/line-reader";
import { type Case, LOG, streamed } from "./case.ts";

export const cases: Case[] = [
  {
    name: "every line end",
    run: () => streamed("a\r\nb\rc\n\né", () => new LineStream()),
    expected: ["a", "b", "c", "", "é"],
  },
  {
    name: "batches of a long text's lines",
    run: () =>
      streamed(
        LOG,
        () => new LineStream().batches(),
        (batches) => batches.flat(),
      ),
    expected: LOG.trimEnd().split("\n"),
  },
  {
    name: "the rows before a fault are delivered",
    run: () =>
      streamed(
        "06 34\r\n1.5\r\n",
        () => new IntegerRowStream(),
        (rows) => rows.map(({ values }) => values),
      ),
    expected: { before: [[6, 34]], code: "UNEXPECTED_INPUT", offset: 7 },
  },
];
