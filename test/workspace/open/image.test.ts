import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { buildInput } from "../../../src/engine/inputs.js";
import { strop, workspace } from "../../support/cli.js";

const FIXTURES = fileURLToPath(new URL("../../../fixtures", import.meta.url));
const SOURCES = {
  "src/a/a.proto": 'package a; import "b/b.proto"; message A { optional b.B Bad = 1; }',
  "src/b/b.proto": 'syntax = "proto3"; package b; message B { int32 Worse = 1; }',
};

async function withImage(files = {}) {
  const cwd = workspace({ ...SOURCES, ...files });
  expect(await strop(["build", "src", "--config", "version: v1", "-o", "x.binpb.gz"], { cwd })).toMatchObject({
    exit: 0,
  });
  return cwd;
}

async function findings(args, options) {
  const { stdout } = await strop(["lint", ...args, "--error-format", "json"], options);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test.each(readdirSync(FIXTURES).filter((name) => existsSync(join(FIXTURES, name, "buf.yaml"))))(
  "linting an image of %s gives the findings of its sources",
  async (name) => {
    const cwd = join(FIXTURES, name);
    const built = await buildInput(".", { cwd });
    const modules = built.modules.map(({ module }) => ({ path: module.config.path }));
    const config = [
      "--config",
      JSON.stringify({
        version: "v2",
        modules,
        lint: { use: ["COMMENTS", "STANDARD", "UNARY_RPC"], service_suffix: "Api" },
      }),
    ];
    const stdin = (await strop(["build", "-o", "-"], { cwd })).stdoutBytes;
    const placesOf = (all) =>
      all
        .map(({ type, start_line, start_column, end_column }) => [type, start_line, start_column, end_column].join())
        .sort();
    expect(placesOf(await findings(["-", ...config], { cwd, stdin }))).toEqual(
      placesOf(await findings(config, { cwd })),
    );
  },
);

test("the top-level settings of the current folder govern an image, with import paths", async () => {
  const cwd = await withImage({
    "buf.yaml": `{ version: v2, modules: [{ path: src, lint: { use: [SYNTAX_SPECIFIED] } }],
      lint: { use: [FIELD_LOWER_SNAKE_CASE], ignore: [b] } }`,
  });
  expect(await findings(["x.binpb.gz"], { cwd })).toMatchObject([
    { path: "a/a.proto", type: "FIELD_LOWER_SNAKE_CASE" },
  ]);
  const config = "{ version: v1, lint: { use: [SYNTAX_SPECIFIED] } }";
  expect(await findings(["x.binpb.gz", "--config", config], { cwd })).toMatchObject([{ type: "SYNTAX_SPECIFIED" }]);
});

test.each([
  [{ paths: ["a"] }, ["b/b.proto (import)", "a/a.proto"]],
  [{ paths: ["./b/b.proto", "none"] }, ["b/b.proto"]],
  [{ excludePaths: ["b"] }, ["b/b.proto (import)", "a/a.proto"]],
  [{ excludePaths: ["a"] }, ["b/b.proto"]],
])("%o leaves %o", async (flags, expected) => {
  const { schema } = await buildInput("x.binpb.gz", { cwd: await withImage(), ...flags });
  expect(schema.files.map(({ path, isImport }) => (isImport ? `${path} (import)` : path))).toEqual(expected);
});

test.each([
  [["x.binpb.gz", "--path", "src/a"], "x.binpb.gz: --path and --exclude-path leave no files"],
  [["x.binpb.gz", "--path", "../a"], "must be a path inside the image"],
  [["empty.binpb"], "empty.binpb: not a valid binpb image: it holds no files"],
])("%o fails", async (args, message) => {
  const result = await strop(["lint", ...args], { cwd: await withImage({ "empty.binpb": "" }) });
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
});

// Never regenerate this file: it stands for the images that users have stored.
test("an image written by release 0.1.0 opens", async () => {
  const { schema } = await buildInput("images/petstore-0.1.0.binpb", { cwd: FIXTURES });
  const pet = schema.files.find(({ path }) => path === "petstore/pet/v1/pet.proto");
  expect(schema.files).toHaveLength(4);
  expect(pet.messages.map(({ fullName }) => fullName)).toContain("petstore.pet.v1.Pet");
  expect(pet.sourceInfo.find([4, 0])).toHaveLength(1);
});
