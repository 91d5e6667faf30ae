// Runs the case that the first argument names, and prints how many milliseconds it took to reach LIMIT.

import assert from "node:assert/strict";
import { CASES } from "./cases.ts";

const start = performance.now();
assert.throws(CASES[process.argv[2]!]!, { code: "LIMIT" });
console.log(performance.now() - start);
