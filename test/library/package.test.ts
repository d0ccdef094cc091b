// The package as users get it. Its dependencies are linked, not installed, so no registry is asked.
import { execSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { extract } from "tar";
import { afterAll, beforeAll, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };

const manual = readFileSync("docs/library.md", "utf8").replaceAll("\r\n", "\n");
const examples = [...manual.matchAll(/```ts\n(.*?)```\n\n```text\n(.*?)```/gs)].map(([, code, output], index) => ({
  name: `example-${index + 1}`,
  code,
  output,
}));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "strop-package-")));
const project = join(scratch, "project");
const installed = join(project, "node_modules/strop");

function node(...args: string[]) {
  const env = { PATH: [resolve("node_modules/.bin"), process.env.PATH].join(delimiter), HOME: scratch };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, env, encoding: "utf8" });
  return { status, stdout, stderr };
}

function tsc(flags: string) {
  const common = "--strict --exactOptionalPropertyTypes --target es2022 --types node";
  const sources = examples.map(({ name }) => `${name}.ts`);
  return node(resolve("node_modules/typescript/bin/tsc"), ...`${common} ${flags}`.split(" "), ...sources);
}

const prints = (stdout: string) => ({ status: 0, stdout, stderr: "" });
let compiled: ReturnType<typeof tsc>;

beforeAll(() => {
  // Packed from a copy without scripts: some versions of npm would run `prepare`, and rebuild under the other tests.
  const copy = join(scratch, "copy");
  for (const folder of manifest.files) cpSync(folder, join(copy, folder), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  execSync("npm pack --offline --no-update-notifier --dry-run=false --cache=../cache", { cwd: copy, stdio: "pipe" });
  mkdirSync(installed, { recursive: true });
  extract({ file: join(copy, `strop-${manifest.version}.tgz`), cwd: installed, strip: 1, sync: true });

  for (const name of [...Object.keys(manifest.dependencies), "@types/node"]) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join("node_modules", name)), link, "junction");
  }
  cpSync("fixtures/petstore", project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  for (const { name, code } of examples) writeFileSync(join(project, `${name}.ts`), code);
  compiled = tsc("--module nodenext");
}, 120_000);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("every example of the manual is tested", () => {
  expect(examples.length).toBe(manual.match(/^```[jt]s/gm)?.length);
});

test("the examples type-check under nodenext and bundler", () => {
  expect(compiled).toEqual(prints(""));
  expect(tsc("--noEmit --module preserve --moduleResolution bundler")).toEqual(prints(""));
});

test.each(examples)("$name prints what the manual says", ({ name, output }) => {
  expect(node(`${name}.js`)).toEqual(prints(output));
});

test("exports its functions, the manifest and the schemas, and nothing else", () => {
  const script = `import("strop").then((all) => console.log(Object.keys(all).join()));
    console.log(require("strop/package.json").name, require("strop/schemas/strop.schema.json").title);
    try { require("strop/dist/common.js"); } catch ({ code }) { console.log(code); }`;
  expect(node("--input-type=commonjs", "-e", script)).toEqual(
    prints(
      "strop strop.yaml\nERR_PACKAGE_PATH_NOT_EXPORTED\nbreaking,build,check,defineRule,format,generate,lint,open\n",
    ),
  );
});

test("loading every piece, and many calls with rule modules, leave the process as it was", () => {
  cpSync("fixtures/custom-rules", join(project, "custom"), { recursive: true });
  const chunks = readdirSync(join(installed, "dist/library/chunks"));
  const script = `import { lint } from "strop";
    const state = () => JSON.stringify([
      process.env, process.eventNames(), process.exitCode, Object.keys(globalThis),
      Error.stackTraceLimit, String(Error.prepareStackTrace),
    ]);
    const before = state();
    for (const chunk of ${JSON.stringify(chunks)}) await import("./node_modules/strop/dist/library/chunks/" + chunk);
    const results = await Promise.all(Array.from({ length: 12 }, () => lint("custom")));
    console.log(results.every(({ ok }) => ok), state() === before);`;
  expect(node("--input-type=module", "-e", script)).toEqual(prints("true true\n"));
});

test.skipIf(process.platform === "win32")("a program that handles a signal gets it once while a plugin runs", () => {
  const config = { version: "v2", plugins: [{ plugin: ["sh", "-c", "kill -HUP $PPID; sleep 20"] }] };
  const script = `import { lint } from "strop";
    process.once("SIGHUP", () => console.log("handled"));
    await lint({ files: { "a.proto": "" } }, { config: ${JSON.stringify(config)} }).catch(() => console.log("rejected"));`;
  expect(node("--input-type=module", "-e", script)).toEqual(prints("handled\nrejected\n"));
});

test("has its three programs", () => {
  expect(node(join(installed, manifest.bin.strop), "lint")).toEqual(prints(""));
  for (const kind of ["lint", "breaking"] as const) {
    const { stderr } = node(join(installed, manifest.bin[`protoc-gen-strop-${kind}`]), "--help");
    expect(stderr).toContain(`protoc --strop-${kind}_out`);
  }
});
