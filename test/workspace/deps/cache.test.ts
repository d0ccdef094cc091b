import { execFile } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { BIN } from "../../support/process.js";
import { bufLock, bufYaml, proto } from "../../support/registry/samples.js";
import { failure, OK, read, setUp } from "./support.js";

test("an entry has buf's layout", async () => {
  const { run, locked, money, units, entryOf } = await setUp();
  await run(locked("v1"), "build");
  const entry = entryOf(money, "shake256");
  expect(read(entry, "module.yaml")).toBe(
    `version: v1\nfiles_dir: files\ndeps:\n  - name: ${units.name}\n    commit: ${units.id}\n    digest: ${units.digests.b4}\n` +
      "v1_buf_yaml_file: v1_buf_yaml/buf.yaml\nv1_buf_lock_file: v1_buf_lock/buf.lock\n",
  );
  expect(read(entry, "files/money/m.proto")).toBe(proto("money", "units/u.proto"));
});

test.each(["v2", "v1"])("content that differs from a %s pin is refused, and not cached", async (version) => {
  const { run, locked, units, entryOf } = await setUp();
  units.files.set("LICENSE", Buffer.from("Changed"));
  expect(await run(locked(version), "build")).toMatchObject(
    failure(`${units.name}:${units.id}: digest verification failed`),
  );
  expect(existsSync(entryOf(units, version === "v2" ? "b5" : "shake256"))).toBe(false);
});

test.each([
  ["a changed file", (entry) => appendFileSync(join(entry, "files/money/m.proto"), "// more")],
  ["an added file", (entry) => writeFileSync(join(entry, "files/new.proto"), "")],
  ["a dropped dependency", (entry) => writeFileSync(join(entry, "module.yaml"), "version: v1\nfiles_dir: files")],
])("%s in the cache is refused, until dep update repairs it", async (_, damage) => {
  const { run, locked, money, entryOf } = await setUp();
  const cwd = locked();
  await run(cwd, "build");
  damage(entryOf(money));
  expect(await run(cwd, "build")).toMatchObject(failure(`digest verification failed for ${money.name}`));
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(await run(cwd, "build --offline")).toEqual(OK);
});

test.each([
  ["no module.yaml", (entry) => rmSync(join(entry, "module.yaml"))],
  ["an empty module.yaml", (entry) => writeFileSync(join(entry, "module.yaml"), "")],
  ["a broken module.yaml", (entry) => writeFileSync(join(entry, "module.yaml"), "deps: [")],
  ["no files", (entry) => rmSync(join(entry, "files"), { recursive: true })],
])("an entry with %s is downloaded again", async (_, damage) => {
  const { run, locked, money, entryOf } = await setUp();
  const cwd = locked();
  await run(cwd, "build");
  writeFileSync(join(entryOf(money), "files/money/m.proto"), "syntax = ");
  damage(entryOf(money));
  expect(await run(cwd, "build")).toEqual(OK);
  expect(await run(cwd, "build --offline")).toEqual(OK);
});

test.each(["../../out.proto", "a/../../out.proto", "a\\..\\..\\out.proto", "./out.proto", "ABSOLUTE"])(
  "the served path %s is refused, even with the right digest",
  async (written) => {
    const { run, registry, home } = await setUp();
    const odd = registry.publish("acme/odd", { [written.replace("ABSOLUTE", join(home, "out.proto"))]: proto("odd") });
    const cwd = workspace({ "a.proto": proto("a"), "buf.yaml": bufYaml("v2", odd), "buf.lock": bufLock("v2", odd) });
    expect(await run(cwd, "build")).toMatchObject(failure("not a plain path inside the module"));
    expect(readdirSync(home)).toEqual([".config"]);
  },
);

test("a download that is cut off leaves nothing, and the next run succeeds", async () => {
  const { run, locked, registry, cache } = await setUp();
  registry.intercept = ({ name }, response) => {
    if (!name.endsWith("Download")) return false;
    response
      .writeHead(200, { "content-type": "application/proto", "content-length": 100 })
      .write("part", () => response.destroy());
    return true;
  };
  const cwd = locked();
  expect(await run(cwd, "build")).toMatchObject(failure("closed before the response was complete"));
  expect(existsSync(cache)).toBe(false);
  registry.intercept = undefined;
  expect(await run(cwd, "build")).toEqual(OK);
});

test("runs at the same time share one cache and one lock", async () => {
  const { run, registry, env } = await setUp();
  const big = registry.publish(
    "acme/big",
    Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`f${n % 7}/${n}.proto`, proto(`p${n}`)])),
  );
  const cwd = workspace({ "a.proto": proto("a", "f1/99.proto"), "buf.yaml": bufYaml("v2", big) });
  const update = () => promisify(execFile)(process.execPath, [BIN, "dep", "update"], { cwd, env });
  expect(await Promise.all([update(), update(), update()])).toEqual(Array(3).fill({ stdout: "", stderr: "" }));
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", big));
  expect(await run(cwd, "build --offline")).toEqual(OK);
});
