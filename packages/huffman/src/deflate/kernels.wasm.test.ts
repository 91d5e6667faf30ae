import { expect, test } from "vitest";
import { ADLER_32, CRC_32 } from "./checksums.ts";
import { OUTPUT, OUTPUT_SIZE } from "./layout.ts";
import { sharedWorkspace, Workspace } from "./workspace.ts";

test("the kernels load", () => {
  expect(sharedWorkspace().kernels).toBeDefined();
});

test.each([
  { name: "CRC-32", checksum: CRC_32 },
  { name: "Adler-32", checksum: ADLER_32 },
])("$name agrees with plain code on the largest bytes and sums, around each threshold", ({ checksum }) => {
  const lengths = [0, 1000, 5520, OUTPUT_SIZE + 218].flatMap((from) =>
    Array.from({ length: 40 }, (_, i) => from + i),
  );
  const sums = (workspace: Workspace): number[] => {
    workspace.bytes.fill(255, OUTPUT);
    return lengths.map((length) => checksum.update(0xfff0fff0 | 0, workspace, OUTPUT, OUTPUT + length));
  };
  expect(sums(sharedWorkspace())).toEqual(sums(new Workspace()));
});
