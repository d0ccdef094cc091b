import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start git or Node, which is slow on a busy machine. The limits are there to end a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Transforming the sources takes longer than most test files do.
    experimental: { fsModuleCache: true },
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
  },
});
