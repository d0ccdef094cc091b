// No command destroys content that it did not write. Every file of a random repository holds a mark of its own.
import { existsSync, linkSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { create, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { Repo } from "../../support/git.js";
import { seededPicker } from "../../support/seeded.js";

const SEEDS = process.env.STROP_THOROUGH ? 400 : 25;
const COMMANDS = [
  "format -w",
  "lint --fix --unsafe-fixes",
  "lint --update-baseline",
  "generate --clean",
  "config migrate",
  "dep prune",
  "dep vendor",
];
const FOLDERS = ["api", "api/v1", "other", "gen", "ignored", "nested"];
const NAMES = ["Pen.proto", "pen.proto", "BadName.proto", "bad_name.proto", "badName.proto", "notes.txt"];
const MARK = /mark\d+\b/g;
const RESPONSE = toBinary(
  CodeGeneratorResponseSchema,
  create(CodeGeneratorResponseSchema, { file: [{ name: "out/code.txt", content: "generated" }] }),
);

function randomRepository(pick: (count: number) => number) {
  const any = <Item>(items: Item[]) => items[pick(items.length)];
  const anyPath = () => `${any(FOLDERS)}/${any(NAMES)}`;
  let marks = 0;
  const mark = () => `mark${marks++}`;
  const files: Record<string, string | Uint8Array> = { ".gitignore": `ignored\n# ${mark()}\n`, response: RESPONSE };
  for (let count = 3 + pick(6); count > 0; count--)
    files[anyPath()] =
      `syntax = "proto3";\npackage p${marks};\n// ${mark()}\nmessage   ${any(["Fine", "not_fine"])} {}\n`;
  const written = Object.keys(files).filter((path) => path.includes("/"));

  const config = (version: string) =>
    `version: ${version}\nlint:\n  # ${mark()}\n  use: [STANDARD]\n  except: [PACKAGE_VERSION_SUFFIX]\n`;
  const layout = pick(3);
  if (layout < 2) files["buf.yaml"] = config(any(["v1", "v2"]));
  else for (const folder of ["api", "ignored", "nested"]) files[`${folder}/buf.yaml`] = config("v1");
  if (layout === 2 && pick(2)) files["buf.yaml"] = "->api/buf.yaml";
  if (pick(2)) files["strop.yaml"] = `version: v1\n# ${mark()}\nexclude: [${any([any(FOLDERS), any(written)])}]\n`;
  const out = any([...FOLDERS, "linked"]);
  files["buf.gen.yaml"] = `version: v2\n# ${mark()}\nplugins: [{local: [cat, response], out: ${out}}]\n`;
  files.linked = `->${any(written).split("/")[0]}`;
  for (let count = pick(3); count > 0; count--) files[`other/${any(NAMES)}`] ??= `->../${any(written)}`;

  const cwd = workspace(files);
  const twin = anyPath();
  if (existsSync(join(cwd, twin, "..")) && !(twin in files)) linkSync(join(cwd, any(written)), join(cwd, twin));
  for (const folder of [".", "nested"]) {
    if (existsSync(join(cwd, folder)) && pick(3)) new Repo(join(cwd, folder)).git("init", "--template=");
  }
  return cwd;
}

function survey(cwd: string, folder = ".") {
  return readdirSync(join(cwd, folder)).flatMap((name) => {
    const path = join(folder, name);
    const stats = lstatSync(join(cwd, path));
    if (stats.isDirectory()) return survey(cwd, path);
    const text = stats.isFile() ? readFileSync(join(cwd, path), "latin1") : undefined;
    return { path, text, names: stats.nlink, dangles: !existsSync(join(cwd, path)) };
  });
}

describe.skipIf(process.platform !== "linux")("no command destroys what it did not write", () => {
  test.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))("in repository %i", async (seed) => {
    const pick = seededPicker(seed * 7919);
    const cwd = randomRepository(pick);
    for (const command of COMMANDS.map((name) => ({ name, rank: pick(100) })).sort((a, b) => a.rank - b.rank)) {
      const before = survey(cwd);
      const { exit, stderr } = await strop(command.name.split(" "), { cwd, env: { PATH: process.env.PATH } });
      const after = survey(cwd);
      const label = `${command.name}: ${stderr}`;
      const isCleaning = command.name.includes("--clean");
      // A fix may be written before the lint that follows it fails.
      if (exit === 1 && !command.name.includes("--fix")) expect(after, label).toEqual(before);

      const marks = after.flatMap(({ text }) => text?.match(MARK) ?? []);
      for (const { path, text, names } of before) {
        const now = after.find((each) => each.path === path);
        if (path.includes(".git/")) expect(now?.text, label).toBe(text);
        // To remove other files from `out` is what cleaning is for.
        if (isCleaning && basename(path) === "notes.txt") continue;
        for (const mark of text?.match(MARK) ?? []) expect(marks, `${path} after ${label}`).toContain(mark);
        if (now && !isCleaning) expect(now.names, `${path} after ${label}`).toBe(names);
      }
      const whole = new Set(before.filter(({ dangles }) => !dangles).map(({ path }) => path));
      for (const { path, dangles } of isCleaning ? [] : after) {
        if (dangles && whole.has(path)) expect(stderr, label).toContain(`${path}: this link now dangles`);
      }
      expect(after.filter(({ path }) => basename(path).startsWith(".strop-"))).toEqual([]);
    }
  });
});
