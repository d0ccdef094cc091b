import { join, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { readFile } from "../../src/workspace/module-files.js";
import { loadWorkspace } from "../../src/workspace/open/workspace.js";
import { selectTargets } from "../../src/workspace/targets.js";
import { workspace } from "../support/cli.js";

/** Each target as importPath=displayPath, or the failure's message. `$` stands for the scratch folder. */
async function targets(files, { cwd = ".", input = ".", ...options }) {
  const root = workspace(files);
  const text = await loadWorkspace(input.replace("$", root), { cwd: join(root, cwd), ...options })
    .then((workspace) => selectTargets(workspace).map((file) => `${file.path}=${readFile(file).displayPath}`))
    .then((lines) => lines.join(" "), String);
  return text.replaceAll(root, "$").replaceAll(sep, "/");
}

function layout(name, files, cases) {
  describe(name, () => {
    test.each(cases)("%j", async (run, expected) => {
      const found = await targets(files, run);
      if (expected instanceof RegExp) expect(found).toMatch(new RegExp(`^Failure: .*${expected.source}`));
      else expect(found).toBe(expected);
    });
  });
}

const V1 = "version: v1\n";
const V2 = "version: v2\n";

layout("no config", { "x/a.proto": "package p;", "x/y/b.proto": "package p;", "x/c.proto": "", "e/notes.txt": "" }, [
  [{}, "x/a.proto=x/a.proto x/c.proto=x/c.proto x/y/b.proto=x/y/b.proto"],
  [{ input: "./x/y/" }, "b.proto=x/y/b.proto"],
  [{ input: "$/x/y" }, "b.proto=$/x/y/b.proto"],
  [{ cwd: "e", input: "../x/a.proto" }, "a.proto=../x/a.proto"],
  [{ input: "x/a.proto#include_package_files=true" }, "a.proto=x/a.proto y/b.proto=x/y/b.proto"],
  [{ input: "x/c.proto#include_package_files=true" }, "c.proto=x/c.proto"],
  [{ input: "x", paths: ["x/y", "x/y/b.proto", "absent"] }, "y/b.proto=x/y/b.proto"],
  [{ paths: ["x"], excludePaths: ["x/y", "x/c.proto"] }, "x/a.proto=x/a.proto"],
  [{ input: "e" }, /the module "e" has no .proto files/],
  [{ input: "absent" }, /absent: no such folder/],
  [{ input: "e/notes.txt" }, /must be a folder or a .proto file/],
  [{ input: "x", paths: ["y"] }, /--path "y" selects no .proto files/],
  [{ paths: ["."] }, /is the input itself/],
  [{ paths: ["x/y"], excludePaths: ["x"] }, /leaves nothing of --path "x\/y"/],
  [{ excludePaths: ["x"] }, /--exclude-path leaves no .proto files/],
  [{ input: "x/a.proto", paths: ["x"] }, /cannot be used when the input is a .proto file/],
]);

layout(
  "v2",
  {
    "buf.yaml": `${V2}modules: [{path: p/a}, {path: p/b, excludes: [p/b/out]}, {path: q, includes: [q/in]}]`,
    "other.yaml": `${V2}modules: [{path: o}]`,
    "p/a/z/a.proto": "",
    "p/b/b.proto": "",
    "p/b/out/e.proto": "",
    "q/in/i.proto": "",
    "q/j.proto": "",
    "o/o.proto": "",
  },
  [
    [{}, "b.proto=p/b/b.proto in/i.proto=q/in/i.proto z/a.proto=p/a/z/a.proto"],
    [{ input: "p" }, "b.proto=p/b/b.proto z/a.proto=p/a/z/a.proto"],
    [{ cwd: "p/b" }, "b.proto=b.proto"],
    [{ cwd: "p/a", input: ".." }, "b.proto=../b/b.proto z/a.proto=z/a.proto"],
    [{ cwd: "p/a/z", input: "a.proto" }, "z/a.proto=../z/a.proto"],
    [{ cwd: "p/a/z", input: "..", paths: ["."] }, "z/a.proto=a.proto"],
    [{ cwd: "q/in", input: ".." }, "in/i.proto=i.proto"],
    [{ input: "o" }, "o.proto=o/o.proto"],
    [{ config: "other.yaml" }, "o.proto=o/o.proto"],
    [{ input: "p/b", config: '{"version":"v1"}' }, "b.proto=p/b/b.proto out/e.proto=p/b/out/e.proto"],
    [{ input: "p/b/b.proto", config: V2 }, "p/b/b.proto=p/b/b.proto"],
    [{ config: "absent.yaml" }, /absent.yaml: no such file/],
    [{ config: "{}" }, /--config:1:1: the config has no "version"/],
    [{ input: "p/a/z" }, /give "p\/a" as the input, with --path p\/a\/z/],
    [{ input: "q/j.proto" }, /is excluded/],
    [{ paths: ["p/a"] }, /is a whole module/],
    [{ input: "p/a", paths: ["p/b/b.proto"] }, /selects no .proto files/],
  ],
);

layout("v1", { "m/buf.yaml": `${V1}build: {excludes: [out]}`, "m/a/a.proto": "", "m/out/e.proto": "" }, [
  [{ input: "m" }, "a/a.proto=m/a/a.proto"],
  [{ input: "m/a/a.proto" }, "a/a.proto=m/a/a.proto"],
  [{ paths: ["m/a"] }, "a/a.proto=m/a/a.proto"],
  [{ cwd: "m/a" }, "a.proto=a.proto"],
  [{ input: "m/a" }, /only a part of the module "m"/],
]);

layout("v1beta1", { "buf.yaml": "version: v1beta1\nbuild: {roots: [r, s]}", "r/z.proto": "", "s/b/b.proto": "" }, [
  [{}, "b/b.proto=s/b/b.proto z.proto=r/z.proto"],
  [{ paths: ["s/b"] }, "b/b.proto=s/b/b.proto"],
  [{ paths: ["s"] }, /must lie inside one of the roots "r", "s"/],
]);

layout("buf.work.yaml", { "buf.work.yaml": `${V1}directories: [a, b, c]`, "a/x/x.proto": "", "b/y.proto": "" }, [
  [{ cwd: "a/x", input: "x.proto" }, "x/x.proto=../x/x.proto"],
  [{ input: "b" }, "y.proto=b/y.proto"],
  [{}, /the module "c" has no .proto files/],
]);

test.each([
  [{ "buf.work": `${V1}directories: [a]`, "a/buf.mod": `${V1}build: {excludes: [x]}` }, {}, /^a.proto=a\/a.proto$/],
  [{ "buf.yaml": V1, "buf.work.yaml": `${V1}directories: [a]` }, {}, /keep only one of the two/],
  [{ "buf.work.yaml": `${V1}directories: [a]`, "a/buf.yaml": V2 }, {}, /a\/buf.yaml: .* not v2/],
  [{ "buf.mod": V2 }, {}, /must be named buf.yaml/],
  [{ "buf.yaml": V1, "a/buf.yaml": V1 }, { input: "a" }, /v1 modules cannot nest/],
  [{ "buf.yaml": "version: v3" }, { cwd: "a" }, /\.\.\/buf.yaml:1:10/],
  [{ "buf.yaml": `${V2}modules: [{path: a}, {path: b}]`, "b/a.proto": "" }, {}, /names a\/a.proto and b\/a.proto/],
  [{ "a/buf.yaml": V2, "b/buf.yaml": V2 }, { paths: ["a/x", "b/y"] }, /not one workspace/],
  [
    {
      "buf.work.yaml": `${V1}directories: [a, b]`,
      "a/buf.yaml": `${V1}deps: [x.y/a/b]`,
      "b/buf.yaml": `${V1}deps: [x.y/a/b:v2]`,
    },
    {},
    /b\/buf.yaml:2:8: "x.y\/a\/b" has another ref at a\/buf.yaml:2:8/,
  ],
])("configs together: %j", async (configs, run, expected) => {
  expect(await targets({ "a/a.proto": "", "a/x/x.proto": "", ...configs }, run)).toMatch(expected);
});
