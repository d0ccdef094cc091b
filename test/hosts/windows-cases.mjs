// Runs on Windows' Node, with the installed package's folder as its argument.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { filesIn, writeFiles } from "../support/files.mjs";
import { BIN, crlf, ENV, folder, PACKAGE, started, strop } from "./windows-support.mjs";

const PET = 'syntax = "proto3";\n\npackage pet.v1;\n\nmessage Pet {\n  string name = 1;\n}\n';
const MISNAMED = PET.replace("name", "Name");
const CONFIG = "version: v2\nmodules:\n  - path: proto\n";
const FILE = "proto/pet/v1/pet.proto";
const NATIVE = "proto\\pet\\v1\\pet.proto";
const pets = (text = PET, more = {}) => folder({ "buf.yaml": crlf(CONFIG), [FILE]: crlf(text), ...more });
const read = (cwd, path = FILE) => readFileSync(join(cwd, path), "utf8");

test("the main commands pass a CRLF checkout", () => {
  const cwd = pets();
  strop(cwd, ["build", "-o", "image.binpb"]);
  for (const line of [
    "lint",
    "build -o NUL",
    "build -o image.json.gz",
    "breaking --against image.json.gz",
    "check --skip-format --against .\\image.binpb",
    "export -o out\\deep",
    "stats",
    "dep graph",
    "dep update",
    "config ls-modules",
  ])
    strop(cwd, line.split(" "));
  assert.equal(read(cwd, "out/deep/pet/v1/pet.proto"), crlf(PET));
  assert.equal(strop(cwd, ["ls-files"]), `${NATIVE}\n`);
  assert.deepEqual(
    spawnSync(process.execPath, [BIN, "build", "-o", "-"], { cwd }).stdout,
    readFileSync(join(cwd, "image.binpb")),
  );
  assert.equal(
    strop(cwd, ["convert", "--type=pet.v1.Pet", "--from=-#format=json", "--to=-#format=yaml"], 0, '{"name":"a"}'),
    "name: a\n",
  );
});

test("arguments take drive letters and either slash, and reports name files as Windows does", () => {
  const cwd = pets(MISNAMED);
  const lowerCase = cwd[0].toLowerCase() + cwd.slice(1);
  const place = (from, ...args) => strop(from, ["lint", ...args], 100).split(":6:10:")[0];
  assert.equal(place(cwd), NATIVE);
  assert.equal(place(cwd, ".\\proto\\"), NATIVE);
  assert.equal(place(cwd, NATIVE), NATIVE);
  assert.equal(place(cwd, "--path", "proto\\pet"), NATIVE);
  assert.equal(place(cwd, "--path", join(cwd, "proto/pet")), NATIVE);
  assert.equal(place(cwd, "--path", join(lowerCase, "proto/pet")), NATIVE);
  assert.equal(place(cwd, "--path", "PROTO\\Pet"), NATIVE);
  assert.equal(place(cwd, "PROTO"), NATIVE);
  assert.equal(place(cwd, "proto\\PET\\v1\\Pet.proto"), NATIVE);
  assert.equal(place(join(cwd, "PROTO"), ".."), "pet\\v1\\pet.proto");
  for (const input of [cwd, lowerCase, cwd.replaceAll("\\", "/"), `${cwd}#format=dir`, join(cwd, FILE)])
    assert.equal(place("Z:\\", input).toLowerCase(), join(cwd, FILE).toLowerCase());
  assert.equal(place(cwd, "--config", join(cwd, "buf.yaml")), NATIVE);
  assert.equal(JSON.parse(strop(cwd, ["lint", "--error-format=json"], 100)).path, NATIVE);
  const uriOf = (...args) =>
    /"uri": ?"(.*?pet\.proto)"/.exec(strop(cwd, ["lint", "--error-format=sarif", ...args], 100))[1];
  assert.equal(uriOf(), FILE);
  assert.match(uriOf(cwd), /^(file:\/\/\/C:\/[^\\ ]*\/)?proto\/pet\/v1\/pet\.proto$/);
  assert.match(strop(cwd, ["breaking", "--against", pets()], 100), /^proto\\pet\\v1\\pet\.proto:6:10:/m);
});

test("protoc's command line takes drive letters", () => {
  const cwd = pets();
  strop(cwd, ["protoc", `-I${join(cwd, "proto")};${folder()}`, "-o", join(cwd, "set.binpb"), join(cwd, FILE)]);
  assert.equal(strop(cwd, ["ls-files", "set.binpb"]), "pet/v1/pet.proto\n");
});

test("a baseline holds forward slashes", () => {
  const cwd = pets(MISNAMED);
  strop(cwd, ["lint", "--update-baseline"]);
  assert.doesNotMatch(read(cwd, "strop.baseline.yaml"), /\\/);
  strop("Z:\\", ["lint", cwd]);
});

test("fixes keep CRLF, and a file that is held open is replaced", () => {
  const cwd = pets(MISNAMED);
  assert.match(strop(cwd, ["lint", "--diff", "--unsafe-fixes"], 100), /^\+\+\+ proto\/pet\/v1\/pet\.proto/m);
  const held = openSync(join(cwd, FILE), "r");
  strop(cwd, ["lint", "--fix", "--unsafe-fixes"]);
  closeSync(held);
  assert.equal(read(cwd), crlf(PET));
  writeFiles(cwd, { [FILE]: PET.replace("  ", "") });
  assert.match(strop(cwd, ["format", "--diff"]), /^\+ {2}string name/m);
  strop(cwd, ["format", "-w", NATIVE]);
  assert.deepEqual(filesIn(join(cwd, "proto")), { "pet/v1/pet.proto": PET });
});

test("a fix that only changes the case of a file's name keeps the file", () => {
  const cwd = pets(PET, { "proto/pet/v1/Pen.proto": PET.replace("Pet", "Pen") });
  strop(cwd, ["lint", "--fix", "--unsafe-fixes"]);
  assert.deepEqual(readdirSync(join(cwd, "proto/pet/v1")), ["pen.proto", "pet.proto"]);
  assert.match(read(cwd, "proto/pet/v1/pen.proto"), /message Pen/);
});

test("an import in the wrong case fails, and both spellings are shown", () => {
  const importer = 'syntax = "proto3";\npackage pet.v1;\nimport "pet/v1/PET.proto";\n';
  assert.match(strop(pets(PET, { "proto/pet/v1/a.proto": importer }), ["build"], 100), /pet\.proto.*PET\.proto/);
});

test("a .cmd plugin runs, by its name or its path", () => {
  const plugin = resolve("node_modules/@bufbuild/protoc-gen-es/bin/protoc-gen-es");
  const template = (local) => `version: v2\nclean: true\nplugins: [{local: '${local}', out: 'gen\\js'}]`;
  const cwd = pets(PET, { "my tools/protoc-gen-es.cmd": crlf(`@echo off\n"${process.execPath}" "${plugin}" %*\n`) });
  const env = { ...ENV, PATH: `${join(cwd, "my tools")};${ENV.PATH}` };
  for (const local of ["protoc-gen-es", "my tools\\protoc-gen-es.cmd", "./my tools/protoc-gen-es"]) {
    writeFiles(cwd, { "buf.gen.yaml": template(local), "gen/js/stale.js": "" });
    strop(cwd, ["generate"], 0, "", env);
    assert.deepEqual(Object.keys(filesIn(join(cwd, "gen"))), ["js/pet/v1/pet_pb.d.ts", "js/pet/v1/pet_pb.js"]);
  }
  strop(cwd, ["generate", "--check"]);
});

test("results are cached below LOCALAPPDATA, and an edit is seen", () => {
  const cwd = pets();
  // Fewer files get no cache.
  const empty = 'syntax = "proto3";\npackage pet.v1;\n';
  for (let index = 0; index < 20; index++) writeFiles(cwd, { [`proto/pet/v1/empty${index}.proto`]: empty });
  const env = { ...ENV, LOCALAPPDATA: folder() };
  strop(cwd, ["lint"], 0, "", env);
  assert.ok(existsSync(join(env.LOCALAPPDATA, "buf/strop/results")));
  writeFiles(cwd, { [FILE]: crlf(MISNAMED) });
  strop(cwd, ["lint"], 100, "", env);
  strop(cwd, ["registry", "cc"], 0, "", env);
  assert.ok(!existsSync(join(env.LOCALAPPDATA, "buf/strop/results")));
});

test("a config migrates, and custom rules load", () => {
  const cwd = folder({
    "buf.work.yaml": crlf("version: v1\ndirectories: [proto]\n"),
    "proto/buf.yaml": "version: v1",
    [FILE]: PET,
  });
  strop(cwd, ["config", "migrate"]);
  assert.match(read(cwd, "buf.yaml"), /path: proto/);
  const custom = folder(filesIn("fixtures/custom-rules"));
  strop(custom, ["lint"]);
});

test("the alias runs in cmd", () => {
  const cwd = pets(MISNAMED);
  strop(cwd, ["alias", "my bin"]);
  const buf = (args) =>
    spawnSync(`buf ${args}`, { cwd, shell: true, encoding: "utf8", env: { ...ENV, PATH: join(cwd, "my bin") } });
  assert.match(buf("--version").stdout, /^1\.76\.0\+strop/);
  assert.equal(buf("lint").status, 100);
});

test("the library takes a Windows path", async () => {
  const { lint } = await import(pathToFileURL(join(PACKAGE, "dist/library/index.js")));
  assert.equal((await lint(pets(MISNAMED))).ok, false);
});

test("--watch sees an edit", async (context) => {
  const cwd = pets(MISNAMED);
  const { printed } = started(cwd, ["lint", "--watch"], context);
  await printed(/"Name"/);
  writeFiles(cwd, { [FILE]: PET.replace("name", "Other") });
  await printed(/"Other"/);
});

test("the language server answers under the URI that the editor used", async (context) => {
  const user = 'syntax = "proto3";\npackage pet.v1;\nimport "pet/v1/pet.proto";\nmessage Shop { Pet Best = 1; }\n';
  const cwd = pets(PET, { "proto/pet/v1/shop.proto": user });
  const { input, printed } = started(cwd, ["lsp", "serve"], context);
  function send(method, params, id) {
    const body = JSON.stringify({ jsonrpc: "2.0", id, method, params });
    input.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
  // As Visual Studio Code spells it.
  const rootUri = pathToFileURL(cwd).href.replace("C:", "c%3A");
  const uri = `${rootUri}/proto/pet/v1/shop.proto`;
  send("initialize", { processId: null, rootUri, capabilities: {} }, 1);
  await printed(/"id":1/);
  send("initialized", {});
  send("textDocument/didOpen", { textDocument: { uri, languageId: "proto", version: 1, text: crlf(user) } });
  assert.equal((await printed(/"uri":"([^"]*)"[^\n]*FIELD_LOWER_SNAKE_CASE/))[1], uri);
  send("textDocument/definition", { textDocument: { uri }, position: { line: 3, character: 16 } }, 2);
  assert.equal(fileURLToPath((await printed(/"id":2,.*?"uri":"([^"]*)"/))[1]), join(cwd, FILE));
});
