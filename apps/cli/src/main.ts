#!/usr/bin/env node
import { processTerminal } from "./io/terminal.ts";
import { run } from "./program.ts";

// Everything written has been awaited by now, and an open standard input must not keep the process alive.
process.exit(await run(process.argv.slice(2), processTerminal()));
