import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** These replace nothing global, so they share one warm compiler. */
const NUMERICS = [
  "test/{algebra,analysis,catalogue,compose,lower,plan}/*.test.ts",
  "test/study/{accuracy,verify,compare}*.test.ts",
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^schemesmith\/runtime$/, replacement: source("runtime/index.ts") },
      { find: /^schemesmith$/, replacement: source("index.ts") },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: "numerics", include: NUMERICS, isolate: false } },
      {
        extends: true,
        test: { name: "rest", include: ["test/**/*.test.ts", "generated/**/*.test.ts"], exclude: NUMERICS },
      },
    ],
    globalSetup: "test/temporary-cache.ts",
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: availableParallelism(),
    // Only a guard against a hang: no test depends on the speed of the machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
