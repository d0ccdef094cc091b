import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { Repo } from "../support/git.js";
import { editor, eventually, proto, V2 } from "./support.js";

const [A, B] = ["a/v1/a.proto", "a/v1/b.proto"];
const PAIR = { ...V2, [A]: proto("message A {}"), [B]: proto(`import "${A}";\nmessage B { A a = 1; }`) };
const BAD_NAME = proto("message A { bool Bad = 1; }");
const shows = (server, path, codes) => eventually(() => expect(server.codes(path)).toEqual(codes));

test("findings have their place in UTF-16, a severity and a page, and the baseline hides its own", async () => {
  const root = workspace({ ...V2, [A]: BAD_NAME, "strop.yaml": "version: v1\nseverity: {SERVICE_SUFFIX: warning}" });
  await strop(["lint", "--update-baseline"], { cwd: root });
  const server = await editor(root);
  server.show(A, `${BAD_NAME}\r\n\t/* 🦀 界 */ message b {}\nservice S {}`);
  await shows(server, A, ["4 MESSAGE_PASCAL_CASE", "5 SERVICE_SUFFIX"]);
  const [name, suffix] = server.diagnostics(A);
  expect(server.places([{ uri: server.uri(A), range: name.range }])).toEqual([`${A}:4 b`]);
  expect([name.severity, suffix.severity]).toEqual([2, 3]);
  const page = readFileSync(fileURLToPath(suffix.codeDescription.href), "utf8");
  expect(page).toBe((await strop(["explain", "SERVICE_SUFFIX"])).stdout);
});

test("an edit shows in the files that import it, open or not, and goes with the editor's buffer", async () => {
  const server = await editor(PAIR);
  server.show(A, proto("message Gone {}"));
  await shows(server, B, ["4 unknown-name"]);
  server.show(B);
  await shows(server, B, ["4 unknown-name"]);
  server.close(A);
  await shows(server, B, []);
});

test("a file whose import does not compile says so", async () => {
  const server = await editor({ ...PAIR, [A]: proto("message A {") });
  server.show(B);
  await shows(server, B, ["3 COMPILE"]);
  expect(server.diagnostics(B)[0].relatedInformation[0].location.uri).toBe(server.uri(A));
});

test("rules that compare files, and clashes, see the files that are closed", async () => {
  const server = await editor({ ...V2, [A]: proto('option go_package = "x";\nmessage A {}') });
  server.show(B, proto("message B {}"));
  await shows(server, B, ["1 PACKAGE_SAME_GO_PACKAGE"]);
  server.show(B, proto('option go_package = "x";\nmessage A {}'));
  await shows(server, B, ["4 duplicate-name"]);
  server.show(B, proto('option go_package = "x";\nmessage B { A a = 1; }'));
  await eventually(() =>
    expect(server.diagnostics(B)).toMatchObject([{ message: `unknown type "A"; add: import "${A}";` }]),
  );
});

test("findings move with the text while the file does not parse", async () => {
  const server = await editor(V2);
  server.show(A, BAD_NAME);
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE"]);
  server.show(A, BAD_NAME.replace("message", "option = ;\nmessage"));
  await shows(server, A, ["3 syntax", "4 FIELD_LOWER_SNAKE_CASE"]);
  server.show(A, BAD_NAME.replace("message", "option = ;\nmessage").replace("Bad", "good"));
  await shows(server, A, ["3 syntax"]);
});

test("breaking changes are marked as they are typed, and follow a switch of branches", async () => {
  const repo = Repo.create({ ...V2, [A]: proto("message A { bool a = 1; }") });
  const changed = proto("message A { string a = 1; }");
  repo.git("switch", "--create", "next");
  repo.commit({ [A]: changed });
  repo.git("switch", "main");
  const server = await editor(repo.path);
  server.show(A, changed);
  await shows(server, A, ["3 FIELD_SAME_TYPE"]);
  expect(server.diagnostics(A)[0].source).toBe("strop breaking");
  repo.git("merge", "next");
  await shows(server, A, []);
  repo.git("switch", "--create", "old", "HEAD~");
  await shows(server, A, ["3 FIELD_SAME_TYPE"]);
  await server.connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { strop: { breaking: false } },
  });
  await shows(server, A, []);
});

test("changes on disk are noticed, whether the editor tells of them or not", async () => {
  const server = await editor(PAIR);
  server.show(B);
  await shows(server, B, []);
  writeFiles(server.root, { "buf.yaml": "version: v2\nlint: {use: [COMMENT_MESSAGE]}" });
  await server.connection.sendNotification("workspace/didChangeWatchedFiles", {
    changes: [{ uri: server.uri("buf.yaml"), type: 2 }],
  });
  await shows(server, B, ["4 COMMENT_MESSAGE"]);
  writeFiles(server.root, { [A]: null });
  await shows(server, B, ["3 missing-import", "4 COMMENT_MESSAGE"]);
});

test.each([
  ["modules: 3", "must be a list"],
  ["lint: {use: [NO_SUCH]}", '"NO_SUCH" is not a lint rule'],
])("a config with %s is told of, and names still lead somewhere", async (line, cause) => {
  const server = await editor({ ...PAIR, "buf.yaml": `version: v2\n${line}` });
  const found = await server.ask("definition", B, PAIR[B].replace("{ A", "{ ‸A"));
  expect(server.places(found)).toEqual([`${A}:3 A`]);
  await shows(server, B, ["1 CONFIG"]);
  expect(server.diagnostics(B)[0].message).toContain(cause);
  writeFiles(server.root, V2);
  server.show(B);
  await shows(server, B, []);
});

test("each file goes by its own workspace, or by none", async () => {
  const server = await editor({
    "one/buf.yaml": "version: v2\nmodules: [{path: p, excludes: [p/old]}]\nlint: {use: [COMMENT_MESSAGE]}",
    "two/buf.work.yaml": "version: v1\ndirectories: [p]",
    "two/p/buf.yaml": "version: v1\nlint: {use: [FIELD_LOWER_SNAKE_CASE]}",
  });
  const expected = {
    "one/p/a.proto": ["3 COMMENT_MESSAGE"],
    "one/p/old/a.proto": [],
    "two/p/a.proto": ["3 FIELD_LOWER_SNAKE_CASE"],
    [A]: ["3 FIELD_LOWER_SNAKE_CASE"],
    [join(workspace(), "a b#%é.proto")]: [
      "1 FILE_LOWER_SNAKE_CASE",
      "2 PACKAGE_DIRECTORY_MATCH",
      "3 FIELD_LOWER_SNAKE_CASE",
    ],
    "untitled:Untitled-1": ["2 PACKAGE_DIRECTORY_MATCH", "3 FIELD_LOWER_SNAKE_CASE"],
  };
  for (const path of Object.keys(expected)) server.show(path, BAD_NAME);
  for (const [path, codes] of Object.entries(expected)) await shows(server, path, codes);
});

test("--config takes the place of the folder's", async () => {
  const server = await editor(
    { ...V2, "other.yaml": "version: v2\nlint: {use: [COMMENT_MESSAGE]}" },
    { args: ["--config=other.yaml"] },
  );
  server.show(A, BAD_NAME);
  await shows(server, A, ["3 COMMENT_MESSAGE"]);
});

const withRule = (body) => ({
  "buf.yaml": "version: v2\nlint: {use: [FIELD_LOWER_SNAKE_CASE, TEAM_RULE]}",
  "strop.yaml": "version: v1\nrules: [rule.mjs]\nseverity: {TEAM_RULE: warning}",
  "rule.mjs": `import { writeFileSync } from "node:fs";
    writeFileSync(new URL("ran", import.meta.url), "");
    export default { id: "TEAM_RULE", kind: "lint", purpose: "No messages.", message(element, context) { ${body} } };`,
});

test("a repository's rules run only once the settings allow it", async () => {
  const server = await editor(withRule('context.report({ element, message: "No." });'));
  server.show(A, BAD_NAME);
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE"]);
  await server.ask("references", A, BAD_NAME.replace("A {", "‸A {"), { context: {} });
  expect(existsSync(join(server.root, "ran"))).toBe(false);
  expect(server.told()).toEqual([expect.stringContaining("runWorkspaceCode")]);
  await server.connection.sendNotification("workspace/didChangeConfiguration", {
    settings: { strop: { runWorkspaceCode: true } },
  });
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE", "3 TEAM_RULE"]);
});

test("nor does a check plugin start, or a program that git is set up with", async () => {
  const config = "version: v2\nplugins: [{plugin: [node, mark.cjs]}]\nbreaking: {use: [FILE, THEIRS]}";
  const mark = "require('fs').writeFileSync('ran', '')";
  const repo = Repo.create({ "buf.yaml": config, "mark.cjs": mark, [A]: proto("message A {}"), [B]: proto("") });
  writeFiles(repo.path, { [B]: null, "a/v1/c.proto": proto("message C {}") });
  const server = await editor(repo.path);
  server.show(A, proto(""));
  await shows(server, A, ["1 MESSAGE_NO_DELETE"]);
  await shows(server, B, ["1 FILE_NO_DELETE"]);
  repo.git("config", "core.fsmonitor", "node mark.cjs");
  server.show(A, proto("\n"));
  await eventually(() => expect(server.told().at(-1)).toContain("core.fsmonitor"));
  expect(existsSync(join(repo.path, "ran"))).toBe(false);
});

test("settings that the editor has to be asked for count from the start, and a rule's edit is noticed", async () => {
  const capabilities = { workspace: { configuration: true } };
  const server = await editor(withRule('context.report({ element, message: "No." });'), {
    capabilities,
    asked: { runWorkspaceCode: true },
  });
  server.show(A, BAD_NAME);
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE", "3 TEAM_RULE"]);
  writeFiles(server.root, withRule(""));
  server.show(A);
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE"]);
  expect(server.told()).toEqual([]);
});

test("a rule that fails is a message, and the others go on", async () => {
  const server = await editor(withRule('throw new Error("oops");'), { settings: { runWorkspaceCode: true } });
  server.show(A, BAD_NAME);
  await eventually(() => expect(server.told()).toEqual([expect.stringContaining("oops")]));
  await shows(server, A, ["3 FIELD_LOWER_SNAKE_CASE"]);
});
