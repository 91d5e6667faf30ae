// npm run conformance [folder] [-- --only SUITE]: runs each file in suites/ against the public data.

import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Suite } from "./suite.ts";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: "string" } } });
const folder = positionals[0] ?? fileURLToPath(new URL("../../../../shared/data", import.meta.url));
if (!existsSync(folder)) {
  console.error(`conformance: no data in ${folder}; name its folder: npm run conformance -- FOLDER`);
  process.exit(2);
}

const suites = new URL("suites/", import.meta.url);
const total = { passed: 0, failed: 0 };
for (const file of readdirSync(suites).filter((name) => name.endsWith(".js"))) {
  const name = file.slice(0, -".js".length);
  if (values.only !== undefined && values.only !== name) continue;
  const suite = new Suite(folder);
  const { run } = (await import(new URL(file, suites).href)) as { run(suite: Suite): Promise<void> };
  await run(suite).catch((error: unknown) => suite.check(name, () => Promise.reject(error)));
  console.log([`${name}: ${suite.passed} passed, ${suite.failed} failed`, ...suite.remarks].join("\n  "));
  total.passed += suite.passed;
  total.failed += suite.failed;
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
