import { expect, test } from "vitest";
import { cli } from "../cli.fixture.ts";

test("prints one postfix a line", async () => {
  expect(await cli(["postfix"], ["+3 + 3\r", "\n-(3-", "3); x := p"])).toEqual({
    status: 0,
    stdout: "3 p 3 +\n3 3 - m\nx `p` :=\n",
    stderr: "",
  });
});

test("-e may start with a minus, and --tree draws", async () => {
  expect((await cli(["postfix", "--tree", "-e", "-5^2"])).stdout).toBe("5 2 ^ m\nm\n  ^\n    5 2\n\n");
});

test("--json gives positions, and depths with --tree", async () => {
  const { stdout } = await cli(["postfix", "--json", "--tree"], "\n a + 2 * b");
  expect(JSON.parse(stdout)).toEqual({
    postfix: "a 2 b * +",
    variables: ["a", "b"],
    depths: [0, 1, 1, 2, 2],
    offset: 2,
    line: 2,
    column: 2,
  });
});

test("an error comes after the earlier results, with a caret", async () => {
  expect(await cli(["postfix"], "1\n1 + * 2\n3")).toEqual({
    status: 2,
    stdout: "1\n",
    stderr: '<stdin>:2:5: expected a number, a name or "(" before "*"\n  1 + * 2\n      ^\n',
  });
});

test.each([
  ["--max-tokens", "2"],
  ["--max-length", "4"],
])("%s names itself", async (flag, value) => {
  expect((await cli(["postfix", flag, value], "1 + 2")).stderr).toContain(`raise ${flag}`);
});
