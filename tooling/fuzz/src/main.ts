// npm run fuzz -- DURATION [TARGET]: runs property tests on fresh seeds until the time is up or one fails.

import { randomInt } from "node:crypto";
import { fileURLToPath } from "node:url";
import { repeatCommand, runRound } from "./round.ts";
import { nextSlice, parseDuration, SHORTEST_SLICE } from "./schedule.ts";
import { filesOf, projectsOf, TARGETS } from "./targets.ts";

const USAGE = `usage: npm run fuzz -- DURATION [TARGET]
  DURATION  for the whole run, such as 90s, 10m or 1h
  TARGET    ${Object.keys(TARGETS).join(", ")} (the default)`;

function refuse(problem: string): never {
  console.error(`fuzz: ${problem}\n${USAGE}`);
  process.exit(2);
}

const [length, target = "all", ...extra] = process.argv.slice(2);
if (length === undefined || extra.length > 0) refuse("give a duration, and at most one target");
const duration = parseDuration(length) ?? refuse(`${JSON.stringify(length)} is not a duration`);
if (!Object.hasOwn(TARGETS, target)) refuse(`${JSON.stringify(target)} is not a target`);

const root = fileURLToPath(new URL("../../..", import.meta.url));
const files = filesOf(target, root);
if (files.length === 0) refuse(`the target ${target} has no *.property.test.ts file`);

const start = Date.now();
let slice: number | undefined = SHORTEST_SLICE;
while (slice !== undefined) {
  const round = { root, files, projects: projectsOf(target), seed: randomInt(1, 2 ** 31), slice };
  process.stdout.write(`${target}: seed ${round.seed}, ${slice} ms a property … `);
  const result = runRound(round);
  console.log(`${result.tests} tests, ${result.faults.length} failed`);
  if (result.faults.length > 0) {
    const commands = new Set(result.faults.map((fault) => repeatCommand(fault, round)));
    console.log([result.details, "To repeat:", ...commands].join("\n"));
    process.exitCode = 1;
    break;
  }
  slice = nextSlice(start + duration - Date.now(), result);
}
if (!process.exitCode)
  console.log(`${target}: nothing found in ${Math.round((Date.now() - start) / 1000)} s`);
