import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const conditions = ["@chunkproof/source"];
const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path("../.."),
  resolve: {
    conditions,
    // A package that listed this one would make every `npm start` install Playwright and React.
    alias: {
      "@chunkproof/browser": path("src/index.ts"),
      "@chunkproof/test-kit": path("../test-kit/src/index.ts"),
    },
  },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps,tooling}/**/*.browser.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Each file starts a Chromium of its own.
    fileParallelism: false,
  },
});
