import { expect, test } from "vitest";
import { editor, eventually, V2 } from "./support.js";

test("keys, values and rules are suggested by version and place", async () => {
  const { ask } = await editor(V2);
  for (const [path, text, offered, withheld] of [
    ["buf.yaml", "version: v2\n‸", "modules lint", "build"],
    ["buf.yaml", "version: v1\nb‸", "build", "modules"],
    ["buf.yaml", "version: ‸", "v2 v1", "lint"],
    ["buf.yaml", "version: v2\nmodules:\n  - path: a\n    ‸", "excludes lint", "version"],
    ["buf.yaml", "version: v2\nmodules:\n- path: a\n- ‸", "path", "version"],
    [
      "buf.yaml",
      "version: v2\nmodules:\n- path: a\n  lint:\n    use:\n    - BASIC\n    - ‸",
      "STANDARD SERVICE_SUFFIX",
      "FILE DEFAULT",
    ],
    ["buf.yaml", "version: v2\nbreaking:\n  # Why.\n  except: [WIRE, ‸]", "FILE_NO_DELETE", "STANDARD"],
    ["buf.yaml", "version: v2\nlint:\n  use:\n    - BASIC\n  ignore_only:\n    ‸", "SERVICE_SUFFIX", "use"],
    ["buf.yaml", "version: v2\nlint:\n  disable_builtin: ‸", "true", "use"],
    ["buf.gen.yaml", "version: v2\nplugins:\n  - local: a\n    strategy: ‸", "all", "out"],
    ["strop.yaml", "version: v1\nseverity:\n  ‸", "SERVICE_SUFFIX FILE", ""],
    ["strop.yaml", "version: v1\nseverity:\n  FILE: ‸", "warning", "FILE"],
  ]) {
    const labels = (await ask("completion", path, text)).items.map(({ label }) => label);
    expect(labels, text).toEqual(expect.arrayContaining(offered.split(" ")));
    expect(
      labels.filter((label) => withheld.split(" ").includes(label)),
      text,
    ).toEqual([]);
  }
});

test("hover explains keys and rules", async () => {
  const { ask } = await editor(V2);
  const hover = async (text) => (await ask("hover", "buf.yaml", `version: v2\n${text}`))?.contents.value;
  expect(await hover("modu‸les:")).toContain("The workspace's modules");
  expect(await hover("lint:\n  use: [SERVICE‸_SUFFIX]")).toContain("SERVICE_SUFFIX (lint rule)");
  expect(await hover("# modu‸les:")).toBeUndefined();
});

test("mistakes are marked where they are, before the file is saved", async () => {
  const server = await editor(V2);
  for (const [path, text, marked] of [
    ["buf.yaml", "version: v2\nlnt: {}\nbraking: {}", ["buf.yaml:2 lnt", "buf.yaml:3 braking"]],
    ["buf.yaml", "version: v2\nlint:\n  use: [STANDART]", ["buf.yaml:3 STANDART"]],
    [
      "buf.yaml",
      "version: v2\nlint:\n  use: [DEFAULT]\n  ignore: [nowhere]",
      ["buf.yaml:3 DEFAULT", "buf.yaml:4 nowhere"],
    ],
    ["buf.gen.yaml", "version: v2\nplugin: []", ["buf.gen.yaml:2 plugin"]],
    ["buf.yaml", "version: v2", []],
  ]) {
    server.show(path, text);
    await eventually(() =>
      expect(server.places(server.diagnostics(path)?.map(({ range }) => ({ uri: server.uri(path), range })))).toEqual(
        marked,
      ),
    );
  }
});

test("names in a registry are links", async () => {
  const { ask } = await editor(V2);
  const links = await ask(
    "documentLink",
    "buf.gen.yaml",
    "version: v2\nplugins:\n  - remote: bsr.example/acme/go:v1.2\n    out: a.b/c/d",
  );
  expect(links.map(({ target }) => target)).toEqual(["https://bsr.example/acme/go"]);
});
