import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many tests start git or Node, which is slow on a busy machine. The limits are there to end a hang.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
});
