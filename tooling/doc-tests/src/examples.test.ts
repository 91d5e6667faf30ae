// Runs every `ts` or `js` block that has an import, from the root of the repository.
// A line `console.log(value); // expected` also checks the value. Mark a block `ts no-run` if it needs a
// browser, a network or a terminal.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, expect, test, vi } from "vitest";

const root = join(import.meta.dirname, "../../..");
const scratch = join(import.meta.dirname, `run-${process.pid}`);

function documents(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return /^(\..*|node_modules|dist|release|tooling)$/.test(entry.name) ? [] : documents(path);
    return /\.md$|(?<!\.test|\.generated)\.ts$/.test(entry.name) ? [path] : [];
  });
}

const examples = documents(root).flatMap((path) => {
  const source = readFileSync(path, "utf8");
  const text = path.endsWith(".ts") ? source.replace(/^ *\* ?/gm, "") : source;
  return [...text.matchAll(/^```(?:ts|js)\n([\s\S]*?)^```/gm)]
    .filter(([, code]) => /^import /m.test(code))
    .map(({ 1: code, index }) => ({
      code,
      name: `${relative(root, path)}:${text.slice(0, index).split("\n").length}`,
    }));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each(examples.map(({ name, code }, number) => [name, code, number]))(
  "%s",
  async (_name, code, number) => {
    const checked = code.replace(/^( *)console\.log\((.*)\); \/\/ (.*)$/gm, "$1expectShown($2).toEqual($3);");
    const file = join(scratch, `${number}.generated.ts`);
    mkdirSync(scratch, { recursive: true });
    writeFileSync(file, checked);
    vi.stubGlobal("expectShown", expect);
    vi.spyOn(console, "log").mockImplementation(() => {});
    await expect(import(file)).resolves.toBeDefined();
  },
);
