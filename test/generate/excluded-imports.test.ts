import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { generate, writing } from "./support.js";

const IMPORTS = 'syntax = "proto3"; import "third/t.proto"; import "google/protobuf/empty.proto";';
const FILES = {
  "strop.yaml": "version: v1\nexclude: [third, google]",
  "a.proto": IMPORTS,
  "b.proto": IMPORTS,
  "third/t.proto": 'syntax = "proto3";',
  "third/unused.proto": 'syntax = "proto3";',
  "google/protobuf/empty.proto": 'syntax = "proto3";',
};

test("generate names each excluded file whose code will be missing", async () => {
  const { exit, stderr } = await generate(workspace(FILES), [writing({})]);
  expect([exit, stderr.match(/\S+\.proto/g)]).toEqual([0, ["third/t.proto", "a.proto"]]);
  expect(stderr).toContain("and 1 other file imports it");
});

test("none is missing when imports are generated too", async () => {
  expect(await generate(workspace(FILES), [writing({})], "--include-imports")).toMatchObject({ exit: 0, stderr: "" });
});
