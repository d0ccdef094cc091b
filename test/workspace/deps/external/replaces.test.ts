import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/cli.js";
import { bufLock, bufYaml, proto } from "../../../support/registry/samples.js";
import { OK, read, setUp, USES_MONEY } from "../support.js";
import { stropYaml } from "./support.js";

const standIn = (replaces: string, files: Record<string, string>) => ({
  "strop.yaml": stropYaml({ npm: "stand-in", replaces }),
  ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`node_modules/stand-in/${path}`, content])),
});

test.each(["v1", "v2"])("a replaced module needs no registry, with a %s lock or without", async (version) => {
  const { run, extra } = await setUp();
  const files = {
    "a.proto": proto("a", "extra/e.proto"),
    "buf.yaml": bufYaml(version, extra),
    ...standIn(extra.name, { "extra/e.proto": proto("extra") }),
  };
  const [unlocked, locked] = [workspace(files), workspace({ ...files, "buf.lock": bufLock(version, extra) })];
  for (const cwd of [unlocked, locked]) {
    for (const command of ["build", "dep update", "dep prune"])
      expect(await run(cwd, `${command} --offline`)).toEqual(OK);
    expect((await run(cwd, "dep graph --offline")).stdout).toContain(`"." -> "${extra.name} => npm:stand-in"`);
    const [{ deps }] = JSON.parse((await run(cwd, "dep graph --offline --format json")).stdout);
    expect(deps).toMatchObject([{ name: extra.name, source: "npm:stand-in" }]);
  }
  expect(existsSync(join(unlocked, "buf.lock"))).toBe(false);
  expect(read(locked, "buf.lock")).toBe(bufLock(version, extra));
});

test("buf.lock keeps what buf needs for the replaced module", async () => {
  const { run, locked, money, units, extra } = await setUp();
  const cwd = locked("v2", {
    "buf.yaml": bufYaml("v2", money, extra),
    ...standIn(money.name, { "money/m.proto": proto("money"), "money/n.proto": proto("n", "units/u.proto") }),
  });
  expect(await run(cwd, "dep update")).toMatchObject({ exit: 0 });
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units, extra));
  expect(await run(cwd, "dep prune")).toMatchObject({ exit: 0 });
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units));
});

test("a dependency's dependency can be replaced, and its files have the replaced name", async () => {
  const { run, money, units, entryOf } = await setUp();
  const cwd = workspace({
    ...USES_MONEY,
    "buf.yaml": bufYaml("v2", money),
    ...standIn(units.name, { "units/u.proto": proto("units") }),
  });
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units));
  expect(existsSync(entryOf(units))).toBe(false);
  const { file } = JSON.parse((await run(cwd, "build -o -#format=json")).stdout);
  expect(file[0].bufExtension.moduleInfo).toEqual({
    name: { remote: units.registry, owner: "acme", repository: "units" },
  });
});
