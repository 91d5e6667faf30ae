// Shared with the chunkproof packages, which pin this one's exact version. Not for programs: it may change in any release.

export { emitRuns } from "./lexer/lexing-machine.ts";
export { TokenRun } from "./lexer/token-run.ts";
