import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { cacheFolder } from "../../../src/system/cache/folder.js";
import { workspace } from "../../support/cli.js";

vi.mock("node:os", async (original) => ({ ...(await original()), homedir: vi.fn() }));

test.each([
  ["is empty", () => ""],
  [
    "cannot be looked up",
    () => {
      throw new Error("ENOENT");
    },
  ],
])("there is no cache when the home folder %s, unless one is named", (_, answer) => {
  vi.mocked(homedir).mockImplementation(answer);
  const cwd = workspace();
  expect(cacheFolder({ HOME: "" }, cwd)).toBeUndefined();
  expect(cacheFolder({ BUF_CACHE_DIR: "c" }, cwd, "strop")).toBe(join(cwd, "c", "strop"));
});

test.skipIf(process.platform === "win32")("a home folder counts only if it can hold the cache", () => {
  const cwd = workspace({ file: "" });
  expect(cacheFolder({ HOME: join(cwd, "file") }, cwd)).toBeUndefined();
  expect(cacheFolder({ HOME: join(cwd, "new") }, cwd)).toBe(join(cwd, "new/.cache/buf"));
});
