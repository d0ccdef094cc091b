import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { proto } from "../support/registry/samples.js";

const V2 = "version: v2\n";
const importing = (path: string) => proto("a", path);
const UNDER_PROTO = { "proto/z/a.proto": importing("z/b.proto"), "proto/z/b.proto": proto("b") };

test.each([
  [UNDER_PROTO, 'start at "proto", a buf.yaml must say so; "strop init" writes one'],
  [{ ...UNDER_PROTO, "buf.yaml": V2 }, 'list "path: proto" under "modules" in buf.yaml'],
  [{ ...UNDER_PROTO, "buf.yaml": "version: v1\n" }, 'start at "proto", put buf.yaml there'],
  [{ ...UNDER_PROTO, "buf.yaml": `${V2}modules: [{path: proto/z}]` }, 'list "path: proto" under'],
  [
    { "p/a.proto": importing("u/u.proto"), "lib/u/u.proto": proto("u"), "buf.yaml": `${V2}modules: [{path: p}]` },
    'list "path: lib" under',
  ],
  [
    {
      "a.proto": importing("u/u.proto"),
      "u/u.proto": proto("u"),
      "buf.yaml": `${V2}modules: [{path: ., excludes: [u]}]`,
    },
    "exists, but buf.yaml excludes it",
  ],
  [{ "a.proto": importing("gogoproto/gogo.proto") }, 'it is in buf.build/gogo/protobuf; "strop init" adds'],
  [
    { "a.proto": importing("validate/validate.proto"), "buf/validate/validate.proto": proto("v"), "buf.yaml": V2 },
    "replaces: buf.build/envoyproxy/protoc-gen-validate}",
  ],
  ...[
    ["units", '{npm: "units"}'],
    ["@acme/units/protos", '{npm: "@acme/units", subdir: protos}'],
  ].map(([folder, entry]) => [
    {
      "p/a.proto": importing("u/u.proto"),
      [`node_modules/${folder}/u/u.proto`]: proto("u"),
      "buf.yaml": `${V2}modules: [{path: p}]`,
    },
    entry,
  ]),
  [{ "node_modules/t/t.proto": "{", "buf.yaml": V2 }, 'under "excludes" in buf.yaml'],
  [{ "node_modules/t/t.proto": importing("gone.proto") }, '"strop init" writes a buf.yaml that excludes'],
])("the error of set-up %# names its cure", async (files, cure) => {
  const { exit, stderr } = await strop(["build"], { cwd: workspace(files) });
  expect([exit, stderr]).toEqual([100, expect.stringContaining(cure)]);
});

test("the root may be above the current folder", async () => {
  const { stderr } = await strop(["build"], { cwd: join(workspace(UNDER_PROTO), "proto/z") });
  expect(stderr).toContain('start at "..", a buf.yaml must say so; run "strop init" there');
});

test("a package that pnpm has linked is named too", async () => {
  const cwd = workspace({
    "buf.yaml": `${V2}modules: [{path: p}]`,
    "p/a.proto": importing("u.proto"),
    "node_modules/.pnpm/units/u.proto": proto("u"),
    "node_modules/units": "->.pnpm/units",
  });
  expect((await strop(["build"], { cwd })).stderr).toContain('{npm: "units"}');
});
