import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { selectInput, withPolicies } from "../../src/engine/inputs.js";
import { streamLint } from "../../src/engine/lint.js";
import { WELL_KNOWN_TYPES } from "../../src/generated/well-known-types.js";
import { lint } from "../../src/lint/lint.js";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { VALIDATE_FILES } from "../support/protovalidate.js";
import { seededPicker } from "../support/seeded.js";

const DESCRIPTOR = "google/protobuf/descriptor.proto";

/** Nothing when the workspace does not compile. */
async function whole(cwd, flags = {}) {
  const input = await selectInput(".", { cwd, ...flags });
  try {
    const built = input.build();
    return plain(await lint(built.schema, withPolicies(built)));
  } catch {
    return undefined;
  }
}

async function streamed(cwd, cacheFolder, flags = {}) {
  let compiled = 0;
  const onProgress = (_, total) => {
    compiled = total;
  };
  const result = await streamLint(await selectInput(".", { cwd, ...flags }), { cacheFolder, onProgress });
  return { result: result && plain(result), compiled };
}

function plain({ findings, warnings }) {
  return { findings: findings.map(({ source, ...finding }) => finding), warnings };
}

const CHAIN = {
  "buf.yaml": "version: v2",
  "a/v1/a.proto": 'package a.v1; import "b/v1/b.proto"; message a { optional b.v1.B b = 1; }',
  "b/v1/b.proto": 'package b.v1; import "c/v1/c.proto"; message B {}',
  "c/v1/c.proto": "package c.v1;",
  "d/v1/d.proto": 'package d.v1; import "google/protobuf/empty.proto";',
};

test.each([
  ["nothing", {}, 0],
  ["an importer", { "a/v1/a.proto": "package a.v1;" }, 1],
  ["an import", { "c/v1/c.proto": "package c.v2;" }, 3],
  ["the config", { "buf.yaml": "version: v2\nlint: {use: [BASIC]}" }, 4],
  ["a well-known type", { "google/protobuf/empty.proto": "package google.protobuf;" }, 2],
  ["descriptor.proto", { [DESCRIPTOR]: `${WELL_KNOWN_TYPES.get(DESCRIPTOR)}` }, 5],
])("what is compiled again after a change to %s", async (_, change, count) => {
  const [cwd, cache] = [workspace(CHAIN), workspace()];
  expect((await streamed(cwd, cache)).compiled).toBe(4);
  writeFiles(cwd, change);
  expect(await streamed(cwd, cache)).toEqual({ result: await whole(cwd), compiled: count });
});

test.each([
  ["a message", { "p/b.proto": 'package p;\noption go_package = "b"; message Added {}' }],
  ["an option's value", { "p/b.proto": 'package p;\noption go_package = "a";' }],
  ["an option's line", { "p/b.proto": 'package p;\n\noption go_package = "b";' }],
  [
    "a directive",
    { "p/b.proto": 'package p;\n/* buf:lint:ignore PACKAGE_SAME_GO_PACKAGE */\noption go_package = "b";' },
  ],
  ["the ignores", { "buf.yaml": "version: v2\nlint: {ignore: [p/b.proto]}" }],
])("findings that compare files follow a change to %s", async (_, change) => {
  const option = (value) => `package p;\noption go_package = "${value}";`;
  const cwd = workspace({ "buf.yaml": "version: v2", "p/a.proto": option("a"), "p/b.proto": option("b") });
  const cache = workspace();
  expect((await streamed(cwd, cache)).result.findings.map(({ type }) => type)).toContain("PACKAGE_SAME_GO_PACKAGE");
  writeFiles(cwd, change);
  expect((await streamed(cwd, cache)).result).toEqual(await whole(cwd));
});

test("a damaged cache is rebuilt", async () => {
  const [cwd, cache] = [workspace(CHAIN), workspace()];
  const fresh = await streamed(cwd, cache);
  const folder = join(cache, "strop/results");
  const entries = readdirSync(folder).map((name) => join(folder, name));
  const entry = entries.find((path) => readFileSync(path).includes("PascalCase"));
  const saved = readFileSync(entry, "latin1");
  for (const damaged of ["", saved.slice(0, 200), saved.replace("PascalCase", "pascalCase")]) {
    writeFileSync(entry, damaged, "latin1");
    expect(await streamed(cwd, cache)).toEqual(fresh);
    expect((await streamed(cwd, cache)).compiled).toBe(0);
  }
});

test("an edit that keeps a file's size and modification time is seen", async () => {
  const [cwd, cache] = [workspace(CHAIN), workspace()];
  const path = join(cwd, "c/v1/c.proto");
  utimesSync(path, 1, 1);
  // Only files that have been at rest for a while are known by their metadata.
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  await streamed(cwd, cache);
  const { ctimeMs } = statSync(path);
  while (statSync(path).ctimeMs === ctimeMs) {
    writeFileSync(path, "package c.v2;");
    utimesSync(path, 1, 1);
  }
  expect(await streamed(cwd, cache)).toEqual({ result: await whole(cwd), compiled: 3 });
});

test("an example that is judged by the clock is judged again", async () => {
  const cwd = workspace({
    ...VALIDATE_FILES,
    "buf.yaml": "version: v2\nlint: {use: [PROTOVALIDATE]}",
    "a.proto": `syntax = "proto3"; import "buf/validate/validate.proto"; import "google/protobuf/timestamp.proto";
      message A {
        google.protobuf.Timestamp at = 1 [(buf.validate.field).timestamp = {gt_now: true, example: {seconds: 4000000000}}];
      }`,
  });
  const cache = workspace();
  expect((await streamed(cwd, cache)).result.findings).toEqual([]);
  expect((await streamed(cwd, cache)).compiled).toBe(1);
});

test("a cache that cannot be written is skipped", async () => {
  const cwd = workspace(CHAIN);
  expect((await streamed(cwd, join(cwd, "buf.yaml"))).result).toEqual(await whole(cwd));
});

function randomConfig(pick) {
  const use = ["STANDARD", ["COMMENTS", "STABLE_PACKAGE_NO_IMPORT_UNSTABLE", "DEFAULT"][pick(3)]];
  const modules = [{ path: "m0" }, { path: "m1", lint: { use, rpc_allow_google_protobuf_empty_requests: !pick(2) } }];
  return JSON.stringify({ version: "v2", modules, lint: { use, ignore: [`m0/p${pick(6)}`] } });
}

/** Mostly sound. It imports only files with lower numbers, and now and then takes another's name or number. */
function randomFile(pick, number, files) {
  const imported = [...files].filter(([other]) => other < number && pick(3) === 0);
  const name = pick(25) === 0 ? "Twin" : `M${number}`;
  return `syntax = "proto3";
    ${pick(4) === 0 ? "// buf:lint:ignore PACKAGE_SAME_DIRECTORY" : ""}
    package p${pick(3)}.${["v1", "v1beta1"][pick(2)]};
    ${imported.map(([, path]) => `import ${pick(5) ? "" : "public"} "${path.slice(3)}";`).join("\n")}
    import "${DESCRIPTOR}"; import "google/protobuf/empty.proto";
    ${pick(2) ? `option go_package = "go${pick(2)}";` : ""}
    message ${name} { string ${["good", "Bad"][pick(2)]} = 1; }
    extend google.protobuf.FileOptions { int32 x${number} = ${pick(25) === 0 ? 5000 : 5001 + number}; }
    ${pick(4) === 0 ? "// buf:lint:ignore RPC_REQUEST_RESPONSE_UNIQUE" : ""}
    service S${number} { rpc Get(${pick(2) ? name : "google.protobuf.Empty"}) returns (${name}); }`;
}

test.each([1, 2, 3, 4])(
  "cached results equal fresh ones after random edits, renames and deletions (%i)",
  async (seed) => {
    const pick = seededPicker(seed);
    const cwd = workspace({ "buf.yaml": randomConfig(pick), "m0/keep0.proto": "", "m1/keep1.proto": "" });
    const cache = workspace();
    const files = new Map();
    const outcomes = { sound: 0, broken: 0, reused: 0 };
    const edit = (number) => writeFiles(cwd, { [files.get(number)]: randomFile(pick, number, files) });
    for (let step = 0; step < 50; step++) {
      const number = pick(10);
      const action = files.has(number) ? pick(8) : 0;
      if (action <= 1 && files.has(number)) rmSync(join(cwd, files.get(number)));
      if (action === 0) files.set(number, `m${pick(2)}/p${pick(3)}/v1/f${number}.proto`);
      if (action === 1) files.delete(number);
      else if (action === 2) writeFiles(cwd, { "buf.yaml": randomConfig(pick) });
      else edit(number);

      const flags = pick(4) === 0 ? { excludePaths: ["m0/p0"] } : {};
      const expected = await whole(cwd, flags);
      const { result, compiled } = await streamed(cwd, cache, flags);
      expect(result).toEqual(expected);
      outcomes[expected ? "sound" : "broken"]++;
      if (expected && compiled < files.size) outcomes.reused++;
      if (!expected) for (const each of files.keys()) edit(each);
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(1);
  },
);
