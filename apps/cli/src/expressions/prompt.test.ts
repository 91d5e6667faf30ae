import { PassThrough } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { Calculator } from "./calculator.ts";
import { prompt } from "./prompt.ts";

/** Presses the keys one by one, and gives the lines that are not prompts. */
async function type(...keys: string[]): Promise<string[]> {
  const [input, output] = [new PassThrough(), new PassThrough()];
  let screen = "";
  output.on("data", (data) => (screen += data));
  const done = prompt(
    new Calculator({}),
    {},
    { input, output, style: { options: [], colour: false, excerpt: true } },
  );
  for (const key of keys) {
    input.write(key);
    await new Promise(setImmediate);
  }
  input.end();
  await done;
  const lines = stripVTControlCharacters(screen).split(/\r*\n/).slice(1);
  return lines.filter((line) => !/^([>.] |$)/.test(line));
}

test("keeps variables and the last result", async () => {
  expect(await type("x := 2\r", "x * 3; ans + 1\r", "vars\r")).toEqual(["2", "6", "7", "ans = 7", "x = 2"]);
});

test("shows an error with a caret, and goes on", async () => {
  expect(await type("1 / 0\r", "2\r")).toEqual(["<input>:1:3: division by zero", "  1 / 0", "    ^", "2"]);
});

test("an open bracket continues the entry, until a blank line or Ctrl-C", async () => {
  expect(await type("max(1,\r", "2)\r")).toEqual(["2"]);
  expect((await type("(1\r", "\r"))[0]).toContain("not closed");
  expect(await type("(1 +\r", "7", "\x03", "3\r")).toEqual(["3"]);
});

test("recalls lines and completes names", async () => {
  expect(await type("total := 4\r", "\x1b[A", "0\r", "tot", "\t", "\r")).toEqual(["4", "40", "40"]);
});

test("exit leaves, unless it is a variable", async () => {
  expect(await type("exit\r1\r")).toEqual([]);
  expect(await type("exit := 1\r", "exit\r")).toEqual(["1", "1"]);
});
