import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/cli.js";
import { writeFiles } from "../../../support/files.mjs";
import { Repo } from "../../../support/git.js";
import { proto } from "../../../support/registry/samples.js";
import { failure, OK, read } from "../support.js";
import { APP, MINIMAL, machine, stropYaml, UNTIDY } from "./support.js";

const USES_PACKAGE = { ...APP, "buf.yaml": MINIMAL, "strop.yaml": stropYaml({ npm: "@acme/money", subdir: "proto" }) };
const INSTALLED = {
  "node_modules/@acme/money/package.json": '{"version": "1.0.0", "exports": {}}',
  "node_modules/@acme/money/proto/money/m.proto": UNTIDY,
};

test("a package needs no lock, and nothing installed is the user's own", async () => {
  const cwd = workspace({ ...USES_PACKAGE, ...INSTALLED, "web/node_modules/other/x.proto": "broken" });
  const { run, imported } = machine();
  for (const command of ["lint", "format -w", "dep update", "dep prune"]) expect(await run(cwd, command)).toEqual(OK);
  expect(read(cwd, "node_modules/@acme/money/proto/money/m.proto")).toBe(UNTIDY);
  expect(await imported(cwd, "--include-importable")).toEqual(["a.proto", "money/m.proto"]);
  expect((await run(cwd, "dep graph")).stdout).toContain('"." -> "npm:@acme/money#subdir=proto"');

  writeFiles(cwd, { "strop.yaml": stropYaml({ npm: "@acme/money", subdir: "typo" }) });
  expect(await run(cwd, "lint")).toMatchObject(failure('there are no .proto files in "typo"'));
  writeFiles(cwd, { "strop.yaml": stropYaml({ npm: "absent-package" }) });
  expect(await run(cwd, "lint")).toMatchObject(failure(/npm:absent-package: .*install it/));
});

test("it is found above the workspace and through links, with the modules of its own buf.yaml", async () => {
  const top = workspace({
    "api/a.proto": APP["a.proto"],
    "api/strop.yaml": stropYaml({ npm: "money" }),
    "node_modules/money": "->../store/money",
    "store/money/buf.yaml": "version: v2\nmodules: [{path: p}, {path: q}]",
    "store/money/p/money/m.proto": proto("money", "units/u.proto"),
    "store/money/q/units/u.proto": proto("units"),
  });
  expect(await machine().imported(join(top, "api"))).toEqual(["a.proto", "money/m.proto", "units/u.proto"]);
});

test("its well-known types give way to the built-in ones", async () => {
  const cwd = workspace({
    ...USES_PACKAGE,
    ...INSTALLED,
    "a.proto": proto("a", "google/protobuf/any.proto"),
    "node_modules/@acme/money/proto/google/protobuf/any.proto": "broken",
    "node_modules/@acme/money/proto/google/protobuf/descriptor.proto": "broken",
  });
  expect(await machine().run(cwd, "build")).toEqual(OK);
});

test("the older side of breaking uses what is installed, and does without what no longer is", async () => {
  const files = { ...USES_PACKAGE, ...INSTALLED, "b.proto": proto("b") };
  const inApi = Object.entries(files).map(([path, content]) => [`api/${path}`, content]);
  const { path: cwd } = Repo.create({ ...Object.fromEntries(inApi), ".gitignore": "node_modules" });
  const { run } = machine();
  writeFiles(cwd, { "api/a.proto": APP["a.proto"].replace("message M", "message N") });
  for (const against of ["--against .git#subdir=api", "--base main"]) {
    const result = await run(cwd, `breaking api ${against}`);
    expect(result).toMatchObject({ exit: 100, stdout: expect.stringContaining('"a.M" was deleted'), stderr: "" });
  }
  for (const path of ["node_modules", "strop.yaml", "a.proto"]) rmSync(join(cwd, "api", path), { recursive: true });
  expect(await run(cwd, "breaking api --base main --limit-to-input-files")).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining("is not installed"),
  });
});
