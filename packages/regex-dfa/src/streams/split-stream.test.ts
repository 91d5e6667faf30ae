import { checkFlow, checkStream, itemsPerChunk } from "@chunkproof/test-kit";
import { expect, test } from "vitest";
import { SplitStream } from "../index.ts";

test.each([
  [/,+/, "a,,b"],
  [/x*/, "axb"],
  [",", ",a,"],
  [",", ""],
  ["", ""],
  ["", "a😀"],
  [/(?:)/u, "a😀"],
  [/(-)|(\+)/, "a-b+"],
  [/()/, "ab"],
  [/(?<=,)/, "a,b,"],
  [/,/y, "a,b"],
  [/(,)/, "a,b,c", 2],
  [/,/, "a,b", 0],
])("%s on %j, limit %s", async (pattern, input, limit) => {
  expect(await checkStream(() => new SplitStream(pattern, { limit }), input)).toEqual({
    items: input.split(pattern, limit),
  });
});

test("an item leaves with its separator, even an empty one", () => {
  expect(itemsPerChunk(new SplitStream(/(?<=\.)/), ["a.", "b", "."])).toEqual([["a."], [], ["b."]]);
});

test("maxLength is exact for items", async () => {
  expect(await checkStream(() => new SplitStream(/,+/, { maxLength: 3 }), "ééé,,,abcd,")).toMatchObject({
    items: ["ééé"],
    error: { code: "LIMIT", offset: 6 },
  });
});

test("flow", () => checkFlow(() => new SplitStream(","), "a,b"));
