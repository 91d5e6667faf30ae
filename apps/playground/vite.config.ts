import { fileURLToPath } from "node:url";
import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  resolve: { conditions: ["@chunkproof/source", ...defaultClientConditions] },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  // Vite would find this only when the first graph is drawn, and reload the page.
  optimizeDeps: { exclude: ["@viz-js/viz"] },
  // Graphviz is one large file, which is fetched only for a graph.
  build: { chunkSizeWarningLimit: 2000 },
});
