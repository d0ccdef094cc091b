import { expect, test } from "vitest";
import { SourceFile } from "../../src/compiler/source/source-file.js";
import { readBufWorkYaml } from "../../src/config/buf-work-yaml.js";
import { defaultConfig, readBufYaml } from "../../src/config/buf-yaml.js";

const read = (version, text) => readBufYaml(new SourceFile("buf.yaml", `version: ${version}\n${text}`));

test("no config means one v1 module", () => {
  expect(defaultConfig().modules).toMatchObject([
    { path: ".", roots: ["."], lint: { version: "v1", serviceSuffix: "Service", allowCommentIgnores: false } },
  ]);
});

test.each([
  ["v2", "", { path: ".", lint: { allowCommentIgnores: true, enumZeroValueSuffix: "_UNSPECIFIED" } }],
  ["v2", "name: example.com/acme/pets", { name: { registry: "example.com", owner: "acme", name: "pets" } }],
  [
    "v2",
    "modules: [{path: ./a/, includes: [a/x], excludes: [a/x/y]}]",
    { path: "a", includes: ["x"], excludes: ["x/y"] },
  ],
  ["v2", "modules: [{path: a}]\nlint: {ignore: [a/x, a/x, b]}", { lint: { ignore: ["x"], isDisabled: false } }],
  ["v2", "modules: [{path: a}]\nlint: {ignore: [a]}", { lint: { isDisabled: true }, breaking: { isDisabled: false } }],
  ["v2", "modules: [{path: a}]\nlint: {ignore_only: {A: [b], B: [a/x]}}", { lint: { ignoreOnly: [{ paths: ["x"] }] } }],
  ["v2", "modules: [{lint: {use: []}}]\nlint: {use: [A]}", { lint: { use: [{ id: "A", place: "buf.yaml:3:14" }] } }],
  ["v2", "modules: [{lint: {service_suffix: API}}]\nlint: {use: [A]}", { lint: { use: [], serviceSuffix: "API" } }],
  ["v2", "breaking: {ignore_unstable_packages: true}", { breaking: { ignoreUnstablePackages: true } }],
  [
    "v1",
    "build: {excludes: [x]}\nlint: {allow_comment_ignores: true}",
    { excludes: ["x"], lint: { allowCommentIgnores: true } },
  ],
  ["v1beta1", "build: {roots: [b, a], excludes: [a/x]}", { roots: ["a", "b"], excludes: ["a/x"] }],
])("%s %j", (version, text, module) => {
  expect(read(version, text).modules).toMatchObject([module]);
});

test("keeps deps, plugins and policies", () => {
  const text = `deps: [example.com/a/b, "localhost:8080/a/c:v1"]
plugins: [{plugin: [run, --fast], options: {limit: 3}}]
policies: [{policy: p.yaml, ignore: [x]}]`;
  expect(read("v2", text)).toMatchObject({
    deps: [
      { name: "b", ref: undefined },
      { registry: "localhost:8080", name: "c", ref: "v1" },
    ],
    plugins: [{ command: ["run", "--fast"], options: new Map([["limit", 3n]]) }],
    policies: [{ policy: "p.yaml", ignore: ["x"] }],
  });
});

test.each([
  ["v2", "modules: [{path: ../a}]", '2:18: the path "../a" must be relative'],
  ["v2", "modules: [{path: /a}]", '2:18: the path "/a" must be relative'],
  ["v2", "modules: [{path: a}, {path: a}]", '2:22: the module "a" is listed twice'],
  ["v2", "modules: [{path: a, name: x.y/a/b}, {path: b, name: x.y/a/b}]", 'the module "x.y/a/b" is listed twice'],
  ["v2", "name: x.y/a/b\nmodules: [{path: a}]", '2:7: "name" cannot stand beside "modules"'],
  ["v2", "name: a/b", "must have the form registry/owner/name"],
  ["v2", "name: a_b/c/d", '"a_b" in "a_b/c/d" is not a host name'],
  ["v2", "deps: [x.y/a/b, x.y/a/b:v1]", '2:17: "x.y/a/b" is listed twice'],
  ["v2", "modules: [{path: a, excludes: [x]}]", '2:32: "x" in "excludes" is not inside "a"'],
  ["v2", "modules: [{path: a, includes: [a]}]", 'must name a folder inside "a"'],
  ["v2", "modules: [{includes: [a], excludes: [b]}]", '"b" in "excludes" is not inside "a"'],
  ["v2", "modules: [{excludes: [a.proto]}]", 'takes folders, but "a.proto" is a file'],
  ["v2", "modules: [{path: a, lint: {ignore: [b]}}]", '"b" in "ignore" is not inside the module "a"'],
  ["v2", "lint: {ignore: [a/x, a]}", '2:17: "a/x" is inside "a"'],
  ["v2", "plugins: [{plugin: []}]", '"plugin" must name a program'],
  ["v1", "build: {roots: [a]}", "exists only in v1beta1"],
  ["v1beta1", "build: {roots: [a, a]}", '2:20: "a" is listed twice in "build.roots"'],
])("refuses %s %j", (version, text, message) => {
  expect(() => read(version, text)).toThrow(message);
});

const readWork = (text) => readBufWorkYaml(new SourceFile("buf.work.yaml", text));

test("buf.work.yaml gives its folders clean and sorted", () => {
  expect(readWork("version: v1\ndirectories: [./b/, a]")).toEqual(["a", "b"]);
});

test.each([
  ["version: v2\ndirectories: [a]", '1:10: "version" must be v1'],
  ["version: v1\ndirectories: []", "must list at least one folder"],
  ["version: v1\ndirectories: [.]", 'cannot list "."'],
  ["version: v1\ndirectories: [a, a/b]", '2:18: "a/b" is inside "a"'],
])("refuses the buf.work.yaml %j", (text, message) => {
  expect(() => readWork(text)).toThrow(message);
});
