import { expect, test } from "vitest";
import { strop, workspace } from "../../../support/cli.js";
import { writeFiles } from "../../../support/files.mjs";
import { gitEnv, Repo } from "../../../support/git.js";
import { seededPicker } from "../../../support/seeded.js";
import { schema, V1, V2 } from "./support.js";

type Pick = (count: number) => number;
/** Modules by folder, each with the type of the one field in each of its files. */
type Modules = Map<string, Map<string, string>>;

const TYPES = ["int32", "int64", "string", "f0.M"];

function oneOf<Item>(pick: Pick, items: Iterable<Item>) {
  const list = [...items];
  return list[pick(list.length)] as Item;
}

/** Every file imports f0, so that no edit drops an import, which `--base` alone lets pass. */
function filesOf(modules: Modules, top: string, isV1: boolean, category: string) {
  const rules = `breaking:\n  use: [${category}]\n`;
  const folders = [...modules.keys()].filter((folder) => modules.get(folder)?.size);
  const files: Record<string, string> = isV1
    ? { [`${top}buf.work.yaml`]: `${V1}directories: [base, ${folders}]\n` }
    : { [`${top}buf.yaml`]: `${V2}modules: [${["base", ...folders].map((path) => `{ path: ${path} }`)}]\n${rules}` };
  files[`${top}base/f0.proto`] = schema("f0");
  for (const folder of folders) {
    if (isV1) files[`${top}${folder}/buf.yaml`] = V1 + rules;
    for (const [name, type] of modules.get(folder) ?? []) {
      files[`${top}${folder}/${name}/${name}.proto`] = schema(name, type, "f0.proto");
    }
  }
  return files;
}

function edit(modules: Modules, pick: Pick, fresh: string) {
  const [folder, files] = oneOf(pick, modules);
  const [name = fresh, type = "int32"] = oneOf(pick, files) ?? [];
  const edits = [
    () => files.set(name, oneOf(pick, TYPES)),
    () => files.set(fresh, type),
    () => files.delete(name),
    () => files.delete(name) && oneOf(pick, modules.values()).set(name, type),
    () => modules.delete(folder) && modules.set(`moved/${fresh}`, files),
    () => modules.set(fresh, new Map([[fresh, type]])),
    () => modules.size > 1 && modules.delete(folder),
  ];
  oneOf(pick, edits)();
}

test("--base gives the verdict of a comparison between two plain checkouts", { timeout: 120_000 }, async () => {
  const exits = new Set<number>();
  for (let seed = 1; seed <= 24; seed++) {
    const pick = seededPicker(seed * 7919);
    const modules: Modules = new Map();
    for (const n of [1, 2, 3, 4, 5]) {
      const folder = oneOf(pick, ["a", "b", "deep/c"]);
      modules.set(folder, (modules.get(folder) ?? new Map()).set(`f${n}`, oneOf(pick, TYPES)));
    }
    const [wasV1, category] = [pick(2) === 0, oneOf(pick, ["FILE", "PACKAGE", "WIRE"])];
    const oldTop = oneOf(pick, ["", "proto/", "x/y/"]);
    const top = oldTop && pick(2) === 0 ? "renamed/" : oldTop;
    const before = filesOf(modules, oldTop, wasV1, category);
    for (let n = pick(4); n >= 0; n--) edit(modules, pick, `new${n}`);
    const after = filesOf(modules, top, wasV1 && pick(2) === 0, category);

    const repo = Repo.create(before);
    const fork = repo.git("rev-parse", "HEAD");
    repo.commit({ [`${oldTop}base/later.proto`]: schema("later") });
    repo.git("checkout", "-b", "topic", fork);
    writeFiles(repo.path, { ...Object.fromEntries(Object.keys(before).map((path) => [path, null])), ...after });
    if (pick(2) === 0) repo.commit({});

    const run = (cwd: string, ...flags: string[]) => strop(["breaking", top || ".", ...flags], { cwd, env: gitEnv });
    const { exit, stdout } = await run(workspace(after), "--against", `${workspace(before)}/${oldTop}`);
    expect(await run(repo.path, "--base"), `seed ${seed}`).toMatchObject({ exit, stdout });
    exits.add(exit);
  }
  expect(exits).toEqual(new Set([0, 100]));
});
