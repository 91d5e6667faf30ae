import { fileURLToPath } from "node:url";
import { type Site, serve } from "@chunkproof/browser";
import { build, type Rolldown } from "vite";

/** Builds the page in memory, as it would be deployed, and serves it. */
export async function servePlayground(): Promise<Site> {
  const { output } = (await build({
    configFile: fileURLToPath(new URL("../vite.config.ts", import.meta.url)),
    logLevel: "silent",
    build: { write: false },
  })) as Rolldown.RolldownOutput;
  return serve(
    Object.fromEntries(
      output.map((file) => [file.fileName, file.type === "chunk" ? file.code : file.source]),
    ),
  );
}
