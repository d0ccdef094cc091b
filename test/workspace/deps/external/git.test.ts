import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/cli.js";
import { pathsIn, writeFiles } from "../../../support/files.mjs";
import { gitEnv, Repo, serve } from "../../../support/git.js";
import { proto } from "../../../support/registry/samples.js";
import { failure, OK, read } from "../support.js";
import { APP, MINIMAL, MONEY, machine, stropYaml, UNTIDY } from "./support.js";

const app = (dependency: object, files = {}) => workspace({ ...APP, "strop.yaml": stropYaml(dependency), ...files });

test("builds use the pin however the branch moves, and the cache once they have it", async () => {
  const repo = Repo.create({ "money/m.proto": UNTIDY });
  const first = repo.git("rev-parse", "HEAD");
  const { url, logins } = await serve(repo);
  const cwd = app({ git: url, ref: "main" }, { "buf.yaml": MINIMAL });
  expect(await machine().run(cwd, "build")).toMatchObject(failure(/strop.yaml:2:8: .*not pinned.*dep update/));
  expect(await machine().run(cwd, "dep update")).toEqual(OK);
  expect(read(cwd, "strop.lock")).toMatch(`version: v1\ndeps:\n  - git: ${url}\n    ref: main\n    commit: ${first}\n`);
  expect(existsSync(join(cwd, "buf.lock"))).toBe(false);

  const second = repo.commit({ "money/m.proto": `${proto("money")}message Later {}\n` });
  const { run } = machine();
  expect(await run(cwd, "build --offline")).toMatchObject(
    failure(`${url}: the pinned commit ${first} is not in the cache`),
  );
  expect(await Promise.all([run(cwd, "lint"), run(cwd, "lint")])).toEqual([OK, OK]);
  logins.length = 0;
  expect((await run(cwd, "build -o -#format=json")).stdout).not.toContain("Later");
  expect(await run(cwd, "dep update --offline")).toMatchObject(failure("--offline forbids"));
  expect(logins).toEqual([]);
  expect((await run(cwd, "dep graph")).stdout).toContain(`"." -> "${url}:${first}"`);

  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(read(cwd, "strop.lock")).toContain(second);
  expect((await run(cwd, "build --offline -o -#format=json")).stdout).toContain("Later");

  writeFiles(cwd, { "strop.yaml": stropYaml({ git: url, ref: "other" }) });
  expect(await run(cwd, "build")).toMatchObject(failure(/another ref or subdir.*dep update/));
  expect(await run(cwd, "dep update")).toMatchObject(failure('cannot fetch "other"'));
  expect(read(cwd, "strop.lock")).toContain(second);
});

test("a ref is a tag, or a commit on any branch, and the default is HEAD", async () => {
  const repo = Repo.create(MONEY);
  repo.git("checkout", "-b", "side");
  const tagged = repo.commit({ "b.proto": proto("b") });
  repo.git("tag", "--annotate", "--message=release", "1.10");
  repo.commit({ "c.proto": proto("c") });
  repo.git("checkout", "main");
  const head = repo.git("rev-parse", "HEAD");
  const { url } = await serve(repo);
  for (const git of [url, repo.url]) {
    for (const ref of ["1.10", tagged, tagged.slice(0, 9), undefined]) {
      const cwd = app({ git, ref });
      expect(await machine().run(cwd, "dep update")).toEqual(OK);
      expect(read(cwd, "strop.lock")).toContain(`commit: ${ref ? tagged : head}`);
    }
  }
});

test.each([
  ["no config", { "p/money/m.proto": proto("money"), "q/x.proto": "" }, "p"],
  ["v1 excludes", { ...MONEY, "t/x.proto": "", "buf.yaml": "version: v1\nbuild: {excludes: [t]}" }, undefined],
  [
    "v2 modules",
    { "p/money/m.proto": proto("money"), "x.proto": "", "buf.yaml": "version: v2\nmodules: [{path: p}]" },
    ".",
  ],
  [
    "a config above",
    { "p/money/m.proto": "", "p/t/x.proto": "", "buf.yaml": "version: v2\nmodules: [{path: p, excludes: [p/t]}]" },
    "p/",
  ],
  ["a subdir inside a module", { "p/money/m.proto": "", "x.proto": "", "buf.yaml": "version: v2" }, "p"],
  [
    "buf.work.yaml",
    { "p/money/m.proto": "", "x.proto": "", "buf.work.yaml": "version: v1\ndirectories: [p]" },
    undefined,
  ],
  ["its own vendor folder", { ...MONEY, "strop_vendor/git/x/x.proto": "" }, undefined],
  ["a link", { "p/money": "->../real", "real/m.proto": "" }, "p"],
])("a repository's layout: %s", async (_, files, subdir) => {
  const cwd = app({ git: Repo.create(files).path, subdir });
  const { run, imported } = machine();
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(await imported(cwd, "--include-importable")).toEqual(["a.proto", "money/m.proto"]);
});

test("its own dependencies are followed, and its other imports matter only to the files that are imported", async () => {
  const units = Repo.create({ "units/u.proto": proto("units") });
  const money = Repo.create({
    "money/m.proto": proto("money", "units/u.proto"),
    "examples/e.proto": proto("e", "nowhere.proto"),
    "strop.yaml": stropYaml({ git: units.path }),
  });
  const cwd = app({ git: money.path });
  const { run } = machine();
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(JSON.parse((await run(cwd, "dep graph --format json")).stdout)[0]).toMatchObject({
    deps: [{ name: money.path, commit: money.git("rev-parse", "HEAD"), deps: [{ name: units.path }] }],
  });

  writeFiles(cwd, { "strop.yaml": stropYaml({ git: money.path }, { git: units.path }) });
  expect(await run(cwd, "dep update")).toEqual(OK);
  writeFiles(cwd, { "a.proto": proto("a"), "strop.yaml": stropYaml({ git: units.path }) });
  expect(await run(cwd, "dep prune")).toMatchObject({ exit: 0, stderr: expect.stringContaining("is unused") });
  expect(read(cwd, "strop.lock")).not.toContain(money.path);
  expect(await run(cwd, "build")).toEqual(OK);
});

test("the older side of breaking uses its own pin, and finds a relative path", async () => {
  const money = Repo.create({ "money/m.proto": `${proto("money")}message Gone {}\n` });
  const repo = Repo.create({ "api/a.proto": APP["a.proto"], "api/buf.yaml": APP["buf.yaml"] });
  writeFiles(repo.path, { "api/strop.yaml": stropYaml({ git: relative(join(repo.path, "api"), money.path) }) });
  await machine().run(repo.path, "dep update api");
  repo.commit({});
  money.commit(MONEY);
  await machine().run(repo.path, "dep update api");
  for (const against of ["--against .git#subdir=api", "--base main"]) {
    const result = await machine().run(repo.path, `breaking api ${against}`);
    expect(result).toMatchObject({ exit: 100, stdout: expect.stringContaining("Gone") });
  }
});

test("under a buf.work.yaml, the lock stands at the root", async () => {
  const cwd = workspace({
    "buf.work.yaml": "version: v1\ndirectories: [p, q]",
    "p/a.proto": proto("a", "money/m.proto", "b.proto"),
    "q/b.proto": proto("b"),
    "strop.yaml": stropYaml({ git: Repo.create(MONEY).path }),
  });
  const { run } = machine();
  for (const command of ["dep update q", "build", "dep update", "dep prune", "dep prune p", "dep vendor p", "build p"])
    expect(await run(cwd, command), command).toEqual(OK);
  expect(pathsIn(cwd).filter((path) => /\.lock$|vendor$/.test(path))).toEqual(["strop.lock", "strop_vendor"]);
});

test("a damaged cache entry is fetched again, and a changed digest is refused", async () => {
  const cwd = app({ git: (await serve(Repo.create(MONEY))).url });
  const { run, cache } = machine();
  await run(cwd, "dep update");
  const cached = pathsIn(cache).find((path) => path.endsWith("m.proto")) as string;
  writeFiles(cache, { [cached]: "changed" });
  writeFiles(cache, { [cached.replace("m.proto", "stray.proto")]: "" });
  expect(await run(cwd, "build --offline")).toMatchObject(failure("does not have the digest"));
  expect(await run(cwd, "build")).toEqual(OK);
  expect(await run(cwd, "build --offline")).toEqual(OK);
  rmSync(join(cache, cached));
  expect(await run(cwd, "build")).toEqual(OK);

  writeFiles(cwd, { "strop.lock": read(cwd, "strop.lock").replace(/sha256:\w+/, `sha256:${"0".repeat(64)}`) });
  expect(await run(cwd, "build")).toMatchObject(failure("digest verification failed"));
  writeFiles(cwd, { "strop.lock": read(cwd, "strop.lock").replace(/commit: \S+/, "commit: ../up") });
  expect(await run(cwd, "build")).toMatchObject(failure("strop.lock:5:13: this is no full commit ID"));
});

test("a path that leads out of the cache is refused", async () => {
  const repo = Repo.create(MONEY);
  const input = `040000 tree ${repo.git("rev-parse", "HEAD:money")}\t..\n`;
  const tree = execFileSync("git", ["mktree"], { cwd: repo.path, env: gitEnv, input, encoding: "utf8" }).trim();
  const cwd = app({ git: repo.path, ref: repo.git("commit-tree", "-m", "up", tree) });
  const { run, cache } = machine();
  expect(await run(cwd, "dep update")).toMatchObject(failure('"../m.proto" is not safe'));
  expect(pathsIn(cache)).toEqual([]);
});

test("credentials reach the server and nothing else", async () => {
  const { url, host } = await serve(Repo.create(MONEY), { login: "me:s3cret" });
  const cwd = app({ git: `http://me:s3cret@${host}/repo.git` });
  const { run } = machine();
  expect(await run(cwd, "dep update")).toEqual(OK);
  const printed = [await run(cwd, "dep vendor"), await run(cwd, "dep graph"), await run(cwd, "dep update --offline")];
  writeFiles(cwd, { "strop.yaml": stropYaml({ git: `http://me:s3cret-old@${host}/repo.git` }) });
  printed.push(await run(cwd, "dep update"));
  expect(printed.map(({ exit }) => exit)).toEqual([0, 0, 1, 1]);
  const kept = [read(cwd, "strop.lock"), read(cwd, "strop_vendor/strop.vendor.yaml"), JSON.stringify(printed)];
  for (const text of kept) expect([text.includes(url), text.includes("s3cret")]).toEqual([true, false]);
});

test.each([
  [{ git: "--upload-pack=x" }, '"git" takes'],
  [{ git: "ext::x" }, '"git" takes'],
  [{ git: "other://x/y" }, '"git" takes'],
  [{ git: "ssh://-oX/y" }, '"git" takes'],
  [{ git: "me:s3cret@127.0.0.1:y" }, '"git" takes'],
  [{ git: "x", ref: "--upload-pack=x" }, "not the name of a branch"],
  [{ git: "x", ref: "a:b" }, "not the name of a branch"],
  [{ git: "x", subdir: "../y" }, "inside the dependency"],
  [{ git: "x", replaces: "money" }, "registry/owner/name"],
  [{ git: "x", npm: "x" }, "either"],
  [{ ref: "main" }, "either"],
  [{ git: "absent" }, "absent: there is no git repository here"],
  [{ npm: "../x" }, "name of a package"],
  [{ npm: "x", ref: "1" }, "package.json"],
])("%j is refused", async (dependency, message) => {
  const result = await machine().run(app(dependency), "dep update");
  expect(result).toMatchObject(failure(new RegExp(`strop.yaml:2:\\d+: .*${message}`)));
  expect(result.stderr).not.toContain("s3cret");
});

test.skipIf(process.platform === "win32")("without a home folder, a dependency is fetched for each run", async () => {
  const { url } = await serve(Repo.create(MONEY));
  const cwd = app({ git: url });
  const { run } = machine({ BUF_CACHE_DIR: "", HOME: "/dev/null" });
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(await run(cwd, "build")).toEqual(OK);
  expect(await run(cwd, "build --offline")).toMatchObject(failure("is not in the cache"));
});
