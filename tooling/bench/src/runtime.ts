/** The command and arguments that run a script under the runtime that this process runs under. */
export function runtimeCommand(script: string, args: readonly string[] = []): [string, string[]] {
  return [process.execPath, [...(process.versions.deno ? ["run", "-A"] : []), script, ...args]];
}
