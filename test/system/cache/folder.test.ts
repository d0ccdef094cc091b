import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cacheFolder } from "../../../src/system/cache/folder.js";
import { workspace } from "../../support/cli.js";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test.each([
  ["is empty", () => ""],
  [
    "cannot be looked up",
    () => {
      throw new Error("ENOENT");
    },
  ],
])("there is no cache when the home folder %s, unless one is named", (_, answer) => {
  vi.spyOn(os, "homedir").mockImplementation(answer);
  syncBuiltinESMExports();
  const cwd = workspace();
  expect(cacheFolder({ HOME: "" }, cwd)).toBeUndefined();
  expect(cacheFolder({ BUF_CACHE_DIR: "c" }, cwd, "strop")).toBe(join(cwd, "c", "strop"));
});

test.skipIf(process.platform === "win32")("a home folder counts only if it can hold the cache", () => {
  const cwd = workspace({ file: "" });
  expect(cacheFolder({ HOME: join(cwd, "file") }, cwd)).toBeUndefined();
  expect(cacheFolder({ HOME: join(cwd, "new") }, cwd)).toBe(join(cwd, "new/.cache/buf"));
});
