import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^schemesmith\/runtime$/, replacement: source("runtime/index.ts") },
      { find: /^schemesmith$/, replacement: source("index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts", "generated/**/*.test.ts"],
    globalSetup: "test/temporary-cache.ts",
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: availableParallelism(),
    // Each file would otherwise load and warm up the TypeScript compiler again.
    isolate: false,
    // Only a guard against a hang: no test depends on the speed of the machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
