import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Store } from "../../../src/system/cache/store.js";
import { workspace } from "../../support/cli.js";

test("stays within its size by dropping what was used least recently", () => {
  const folder = workspace();
  const store = new Store(folder, 300);
  const content = Buffer.alloc(100, "x");
  store.write("a", [content]);
  store.write("b", [content]);
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
  store.read("a");
  store.write("c", [content]);
  store.write("too large", [Buffer.alloc(300)]);
  expect(["a", "b", "c", "too large"].map((key) => store.read(key))).toEqual([content, undefined, content, undefined]);
});

test("a large entry appears whole once it is written", async () => {
  const store = new Store(workspace({}));
  const pieces = Array.from({ length: 3000 }, (_, index) => Buffer.alloc(4000, index));
  store.write("large", pieces);
  await vi.waitUntil(() => store.read("large"), { timeout: 60_000 });
  expect(store.read("large").equals(Buffer.concat(pieces))).toBe(true);
});
