import { expect, test } from "vitest";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { readBufGenYaml } from "../../../src/config/gen/buf-gen-yaml.js";

const read = (text: string) => readBufGenYaml(new SourceFile("buf.gen.yaml", text));
const plugin = (version: string, keys: string) => `version: ${version}\nplugins:\n  - {out: gen, ${keys}}`;
const input = (keys: string) => `version: v2\ninputs:\n  - {${keys}}`;
const rule = (list: string, keys: string) => `version: v2\nmanaged:\n  ${list}:\n    - {${keys}}`;
const managedV1 = (keys: string) => `version: v1\nmanaged: {${keys}}\nplugins: [{name: go, out: gen}]`;
const REMOTE = { registry: "example.com", owner: "acme", name: "go" };

test.each([
  ["v2", "local: [go, run, .], opt: a", { kind: "local", command: ["go", "run", "."], options: ["a"] }],
  ["v2", "protoc_builtin: java, protoc_path: bin/protoc", { kind: "named", name: "java", protocPath: ["bin/protoc"] }],
  ["v2", "remote: example.com/acme/go", { kind: "remote", remote: { ...REMOTE, version: undefined, revision: 0 } }],
  [
    "v1",
    'plugin: "example.com/acme/go:v1.2.3", revision: 2',
    { remote: { ...REMOTE, version: "v1.2.3", revision: 2 } },
  ],
  ["v1", 'plugin: go, opt: [a, b], strategy: ""', { kind: "named", options: ["a", "b"], strategy: undefined }],
  ["v1beta1", "name: go, path: bin/go, strategy: all", { kind: "local", command: ["bin/go"], strategy: "all" }],
])("a %s plugin with %s", (version, keys, expected) => {
  expect(read(plugin(version, keys)).plugins).toMatchObject([expected]);
});

test.each([
  ["directory: proto", "proto", { format: "dir" }],
  ['module: "example.com/acme/pets:main"', "example.com/acme/pets:main", { format: "mod" }],
  ['git_repo: ../x, depth: 3, branch: main, subdir: ""', "../x", { format: "git", branch: "main", depth: "3" }],
  ["text_image: a, compression: gzip", "a", { format: "txtpb", compression: "gzip" }],
])("the input %s is %s", (keys, location, options) => {
  const reference = { location, options: new Map(Object.entries(options)) };
  expect(read(input(keys)).inputs).toMatchObject([{ reference }]);
});

test("the managed mode of v1 and v1beta1 becomes rules", () => {
  const keys = `enabled: true, override: {Java_Multiple_Files: {a.proto: F}},
    go_package_prefix: {default: x, except: [example.com/a/b], override: {example.com/a/c: y}}`;
  expect(read(managedV1(keys)).managed).toMatchObject({
    enabled: true,
    disable: [{ option: "go_package", module: "example.com/a/b" }],
    override: [
      { option: "go_package_prefix", value: "x" },
      { option: "go_package_prefix", module: "example.com/a/c", value: "y" },
      { option: "java_multiple_files", path: "a.proto", value: false },
    ],
  });
  const old = read(`${plugin("v1beta1", "name: go")}\nmanaged: true\noptions: {optimize_for: CODE_SIZE}`);
  expect(old.managed).toMatchObject({ enabled: true, override: [{ option: "optimize_for", value: "CODE_SIZE" }] });
});

test.each([
  ["plugins: []", '1:1: the config has no "version"'],
  ["version: v1\nplugins: []", '2:10: "plugins" must list a plugin'],
  [plugin("v2", "locl: a"), '3:16: unknown key "locl" in "plugins[0]"; did you mean "local"?'],
  [plugin("v2", "local: a, remote: b"), "3:5: a plugin needs exactly one of"],
  [plugin("v2", "local: []"), '3:23: "local" must name a plugin'],
  [plugin("v2", "local: a, revision: 0"), '3:36: a local plugin cannot have "revision"'],
  [plugin("v2", "local: a, include_wkt: true"), '3:39: "include_wkt" needs "include_imports"'],
  [plugin("v2", "local: a, strategy: ALL"), '3:36: "plugins[0].strategy" must be directory or all'],
  [plugin("v2", "remote: go"), '3:24: the plugin "go" must have the form'],
  [plugin("v2", 'remote: "example.com/a/b:1.0"'), '3:24: the version "1.0"'],
  [plugin("v1", "plugin: example.com/a/b, strategy: all"), '3:51: a remote plugin cannot have "strategy"'],
  [plugin("v1", "name: example.com/a/b"), '3:22: a remote plugin is given as "plugin"'],
  [plugin("v1", "name: a, plugin: a"), '3:5: a plugin needs either "plugin" or "name"'],
  [input("paths: [a]"), "3:5: an input needs exactly one of"],
  [input("directory: a, subdir: b"), '3:28: "subdir" does not apply to "directory"'],
  [input("git_repo: a, tag: b, commit: c"), '3:5: an input takes "commit" or "tag", not both'],
  [rule("disable", 'path: ""'), '4:7: a rule in "disable" needs'],
  [rule("disable", "path: ./a"), '4:14: "./a" is not an import path; write it as "a"'],
  [rule("disable", "module: a"), '4:16: the module name "a" must have the form'],
  [
    rule("disable", "file_option: go_pakage"),
    '4:21: managed mode has no option "go_pakage"; did you mean "go_package"?',
  ],
  [rule("disable", "file_option: go_package, field: a"), '4:40: "field" goes with "field_option"'],
  [rule("override", "value: a"), '4:7: a rule in "override" needs'],
  [rule("override", 'value: "true", file_option: cc_enable_arenas'), "4:15: cc_enable_arenas must be true or false"],
  [rule("override", "value: true, file_option: go_package"), "4:15: go_package must be text"],
  [rule("override", "value: js_string, field_option: jstype"), "4:15: jstype must be JS_NORMAL or"],
  [managedV1("optimize_for: {except: [example.com/a/b]}"), '2:25: "optimize_for" has no "default"'],
  [managedV1("ruby_package: {except: [a.b/c/d], override: {a.b/c/d: e}}"), '2:35: "a.b/c/d" is listed twice'],
  [managedV1("override: {JSTYPE: {}}"), '2:22: managed mode has no option "JSTYPE"'],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(`buf.gen.yaml:${message}`);
});
