// The trials run Strop inside real programs, which must be installed. docs/tried.md names them.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/hosts/*.trial.ts"], testTimeout: 1_200_000, hookTimeout: 1_200_000, maxWorkers: 1 },
});
