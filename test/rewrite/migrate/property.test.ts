// Over small random repositories, a migration destroys nothing, and every module builds and lints as before.
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { gitEnv, Repo } from "../../support/git.js";
import { seededPicker } from "../../support/seeded.js";

const FOLDERS = ["a", "b", "c/d", "c/e", "out/f", "inner/g"];
const RULES = ["", "lint: {use: [BASIC]}", "lint: {except: [PACKAGE_VERSION_SUFFIX]}"];

function randomRepository(seed) {
  const pick = seededPicker(seed * 7919);
  const files = { ".gitignore": "out\n", "notes.txt": "Mine.", "inner/readme": "" };
  const folders = FOLDERS.filter((_, index) => index === 0 || pick(3) > 0);
  const listed = pick(2) ? folders.filter(() => pick(3) > 0) : [];
  if (listed.length > 0) files["buf.work.yaml"] = `version: v1\ndirectories: [${listed}]\n`;
  for (const [index, folder] of folders.entries()) {
    const isLink = index > 0 && folder !== "inner/g" && pick(5) === 0;
    files[`${folder}/buf.yaml`] = isLink
      ? `->${posix.relative(folder, "a/buf.yaml")}`
      : `# Of ${folder}.\nversion: v1\n${RULES[pick(3)]}\n`;
    // Now and then, two modules share a path or a name.
    const [file, name] = [pick(8) ? index : 0, pick(8) ? index : 0];
    const imported = file > 0 && listed.includes(folder) && listed.includes("a") ? 'import "p0.proto";' : "";
    files[`${folder}/p${file}.proto`] = `syntax = "proto3"; package p${name}; ${imported} message m {}`;
  }
  if (pick(2)) files["buf.gen.yaml"] = "version: v1\nplugins: [{name: x, out: gen}]\n";
  const cwd = workspace(files);
  for (const folder of [".", "inner"]) new Repo(join(cwd, folder)).git("init");
  return { cwd, folders, listed };
}

/** A link is given as its target. */
function snapshot(cwd, folder = ".") {
  const entries = readdirSync(join(cwd, folder), { withFileTypes: true }).filter(({ name }) => name !== ".git");
  return entries.reduce((all, entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return Object.assign(all, snapshot(cwd, path));
    const native = join(cwd, path);
    return Object.assign(all, { [path]: entry.isFile() ? readFileSync(native, "utf8") : `->${readlinkSync(native)}` });
  }, {});
}

test.each(Array.from({ length: 20 }, (_, seed) => seed))("repository %i", async (seed) => {
  const { cwd, folders, listed } = randomRepository(seed);
  const run = (...args) => strop(args, { cwd, env: gitEnv });
  async function observe(folder) {
    const { exit, stdout } = await run("build", folder, "-o", "-#format=json");
    return exit === 0 && { image: stdout, findings: (await run("lint", folder)).stdout };
  }
  const before = snapshot(cwd);
  const observed = new Map();
  for (const folder of folders) observed.set(folder, await observe(folder));
  const generated = listed.length > 0 && before["buf.gen.yaml"] && (await run("ls-files"));

  await run("config", "migrate", "--diff");
  expect(snapshot(cwd)).toEqual(before);
  const { exit, stderr } = await run("config", "migrate");
  if (exit !== 0) expect(stderr).toMatch(/are one file/);
  const after = snapshot(cwd);

  for (const [path, content] of Object.entries(before)) {
    if (path.startsWith("out/") || !/buf\.[\w.]+$/.test(path)) expect(after[path], path).toBe(content);
    for (const comment of content.match(/# Of .*/g) ?? []) expect(Object.values(after).join()).toContain(comment);
  }
  for (const [folder, expected] of observed) if (expected) expect(await observe(folder), folder).toEqual(expected);
  if (generated && generated.exit === 0) expect((await run("ls-files")).stdout).toBe(generated.stdout);
  await run("config", "migrate");
  expect(snapshot(cwd)).toEqual(after);
});
