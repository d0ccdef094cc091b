// Every kind of input file, as editors and shells save it, gives what its plain form gives.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { saveLogin } from "../src/registry/login/netrc-edit.js";
import { decodeText } from "../src/system/decode.js";
import { netrcLogin } from "../src/system/net/netrc.js";
import { strop, workspace } from "./support/cli.js";
import { Repo } from "./support/git.js";
import { APP, MINIMAL, MONEY, machine, stropYaml } from "./workspace/deps/external/support.js";
import { setUp } from "./workspace/deps/support.js";

const FORMS = {
  "a byte-order mark": (text: string) => `\ufeff${text}`,
  "UTF-16LE and CRLF": (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text: string) => text.replaceAll("\n", "\r\n"),
  CR: (text: string) => text.replaceAll("\n", "\r"),
  "tabs at line ends": (text: string) => text.replaceAll("\n", "\t\n"),
  "no last line end": (text: string) => text.trimEnd(),
};

const SCHEMA = { "m/a.proto": 'syntax = "proto3"; message a { string text = 1 [json_name = "é"]; int32 n = 2; }' };
const textOf = (cwd: string, path: string) => decodeText(readFileSync(join(cwd, path))).text.replace(/\r\n?/g, "\n");

describe.each(Object.entries(FORMS))("with %s", (_name, save) => {
  const saved = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));

  test("configs migrate alike, with their comments and anchors", async () => {
    const configs = {
      "buf.work.yaml": "# Café\nversion: v1\ndirectories:\n  - m # Ours.\n",
      "m/buf.yaml": "version: v1\nlint: &l\n  # Why.\n  ignore: [a.proto]\nbreaking:\n  <<: *l\n  use: [WIRE]\n",
      "buf.gen.yaml": "version: v1\nplugins:\n  - &p {name: x, out: gén} # First.\n  - <<: *p\n    name: y\n",
    };
    const [plain, other] = [configs, saved(configs)].map((files) => workspace({ ...SCHEMA, ...files }));
    for (const cwd of [plain, other]) expect(await strop(["config", "migrate"], { cwd })).toMatchObject({ exit: 0 });
    for (const path of ["buf.yaml", "buf.gen.yaml"]) expect(textOf(other, path)).toBe(textOf(plain, path));
    expect(textOf(other, "buf.gen.yaml").match(/out: gén/g)).toHaveLength(2);
  });

  test("strop.yaml and the baseline apply, and an update keeps the reason", async () => {
    const baseline = "version: v1\nlint:\n  # Old.\n  - rule: MESSAGE_PASCAL_CASE\n    element: a\n    reason: Café\n";
    const configs = {
      "buf.yaml": "version: v2\nlint:\n  use: [MESSAGE_PASCAL_CASE]\n",
      "strop.yaml": "# Café\nversion: v1\nexclude:\n  - café\n",
      "strop.baseline.yaml": baseline,
    };
    const cwd = workspace({ ...SCHEMA, "café/b.proto": "}", ...saved(configs) });
    expect(await strop(["lint"], { cwd })).toEqual({ exit: 0, stdout: "", stderr: "" });
    expect(await strop(["lint", "--update-baseline"], { cwd })).toMatchObject({ exit: 0 });
    expect(textOf(cwd, "strop.baseline.yaml")).toMatch(/# Old.\n {2}- rule: MESSAGE_PASCAL_CASE\n.*reason: Café\n$/s);
  });

  test("locks are read, and rewritten plain", async () => {
    const { run, locked } = await setUp();
    const fromGit = workspace({
      ...APP,
      "buf.yaml": MINIMAL,
      "strop.yaml": stropYaml({ git: Repo.create(MONEY).url }),
    });
    const git = machine();
    await git.run(fromGit, "dep update");
    for (const [command, cwd, name] of [
      [run, locked(), "buf.lock"],
      [git.run, fromGit, "strop.lock"],
    ]) {
      const plain = textOf(cwd, name);
      writeFileSync(join(cwd, name), save(plain));
      for (const args of ["build", "dep update"]) expect(await command(cwd, args)).toMatchObject({ exit: 0 });
      expect(readFileSync(join(cwd, name), "utf8")).toBe(plain);
    }
  });

  test(".netrc gives its login, also after another is saved", () => {
    const home = workspace(saved({ netrc: "# Work\nmacdef init\ncd x\n\nmachine h\n\tlogin me\n\tpassword é\n" }));
    const [env, mine, other] = [
      { NETRC: join(home, "netrc") },
      { login: "me", password: "é" },
      { login: "a", password: "b" },
    ];
    expect(netrcLogin("h", env)).toEqual(mine);
    saveLogin(env.NETRC, "g", other);
    expect([netrcLogin("h", env), netrcLogin("g", env)]).toEqual([mine, other]);
  });

  test.each([
    ["json", '{\n\t"text": "é",\n\t"n": 1\n}\n'],
    ["yaml", "# Note\ntext: é\nn: 1\n"],
    ["txtpb", '# Note\ntext: "é"\n\tn: 1\n'],
  ])("a %s image and message are read", async (format, message) => {
    const cwd = workspace(SCHEMA);
    const { stdout: image } = await strop(["build", "-o", `-#format=${format}`], { cwd });
    const files = saved({ [`i.${format}`]: (format === "json" ? "" : "# Note\n") + image, [`m.${format}`]: message });
    const args = ["convert", `i.${format}`, "--type=a", `--from=m.${format}`, "--to=-#format=json"];
    const { stdout, stderr } = await strop(args, { cwd: workspace(files) });
    expect(stdout.trim(), stderr).toBe('{"é":"é","n":1}');
  });
});

test("a YAML image may use merge keys", async () => {
  const cwd = workspace({ "i.yaml": "file:\n- name: a.proto\n  <<: {package: p}\n" });
  expect((await strop(["build", "i.yaml", "-o", "-#format=json"], { cwd })).stdout).toContain('"package":"p"');
});

test("an image that is not UTF-8 is refused with the line", async () => {
  const cwd = workspace({ "i.yaml": Buffer.from("file:\n- name: é.proto\n", "latin1") });
  expect((await strop(["build", "i.yaml"], { cwd })).stderr).toContain(
    "i.yaml: not a valid yaml image: line 2 is not UTF-8",
  );
});

describe.each(["NFC", "NFD"])("paths with spaces and %s accents", (form) => {
  const name = "café x".normalize(form);
  const files = (imported: string) => ({
    "buf.yaml": `version: v2\nmodules: [{path: ${name}}]\nlint: {use: [MESSAGE_PASCAL_CASE]}\n`,
    [`${name}/${name}.proto`]: 'syntax = "proto3"; message a {}',
    [`${name}/b.proto`]: `syntax = "proto3"; import "${imported}.proto"; message B { a x = 1; }`,
  });

  test("are reported, patched, fixed and formatted", async () => {
    const cwd = workspace(files(name));
    const path = join(name, `${name}.proto`);
    expect((await strop(["lint"], { cwd })).stdout).toContain(`${path}:1:28:`);
    expect((await strop(["lint", "--diff", "--unsafe-fixes"], { cwd })).stdout).toContain(`--- ${path}\t\n`);
    for (const args of ["lint --fix --unsafe-fixes", "format -w"]) await strop(args.split(" "), { cwd });
    expect(textOf(cwd, path)).toBe('syntax = "proto3";\n\nmessage A {}\n');
  });

  // macOS takes either form for the file.
  test.skipIf(process.platform === "darwin")("get a hint when an import has the other form", async () => {
    const cwd = workspace(files(name.normalize(form === "NFC" ? "NFD" : "NFC")));
    expect((await strop(["build"], { cwd })).stderr).toContain(`its accents encoded another way, as ${form}`);
  });
});
