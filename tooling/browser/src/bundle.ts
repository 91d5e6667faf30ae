import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/**
 * Bundles a module for a page. Our packages are taken from their sources, as far as `folder` can import
 * them; `react` and `react-dom` can be imported from anywhere.
 */
export async function bundle(code: string, folder: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: folder, loader: "ts" },
    bundle: true,
    write: false,
    format: "esm",
    target: "es2023",
    conditions: ["@chunkproof/source"],
    nodePaths: [fileURLToPath(new URL("../node_modules", import.meta.url))],
    logLevel: "silent",
  });
  return outputFiles[0]!.text;
}
