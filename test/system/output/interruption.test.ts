// Each command is killed, interrupted or refused at every step of its writing.
// STROP_THOROUGH=1 tries every trouble at each step, and takes smaller steps.
import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { create, toBinary } from "@bufbuild/protobuf";
import { CodeGeneratorResponseSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { pathsIn } from "../../support/files.mjs";
import { start } from "../../support/process.js";
import { bufYaml, proto } from "../../support/registry/samples.js";
import { APP, MINIMAL, stropYaml, UNTIDY } from "../../workspace/deps/external/support.js";
import { OK, setUp } from "../../workspace/deps/support.js";

const SABOTEUR = fileURLToPath(new URL("saboteur.cjs", import.meta.url));
const OTHER_TROUBLES = ["SIGINT", "ENOSPC", "EACCES", "EROFS"];
const { STROP_THOROUGH } = process.env;
const HEADER = 'syntax = "proto3";\npackage p;\n';

const SCENARIOS = {
  "format -w": () => ({ files: { "a.proto": "message  A{}", "b/b.proto": "->../b.txt", "b.txt": "message  B{}" } }),
  "lint --fix --unsafe-fixes": () => ({
    files: {
      "buf.yaml": "version: v2\nlint:\n  use: [MESSAGE_PASCAL_CASE, FILE_LOWER_SNAKE_CASE]\n",
      "BadName.proto": `${HEADER}message bad {}\n`,
      "b/b.proto": "->../b.txt",
      "b.txt": `${HEADER}import "BadName.proto";\nmessage B { bad x = 1; }\n`,
    },
  }),
  "config migrate": () => ({
    files: {
      "buf.work.yaml": "version: v1\ndirectories: [a, b]\n",
      "a/buf.yaml": "version: v1\nlint:\n  use: [BASIC] # Why.\n",
      "b/buf.yaml": "version: v1\nlint:\n  use: [MINIMAL]\n",
      "buf.gen.yaml": "version: v1\nplugins:\n  - name: x\n    out: gen\n",
    },
  }),
  "generate --clean": () => ({
    files: {
      "a.proto": HEADER,
      "gen/a": "old",
      "gen/left/over": "old",
      // Each try runs the plugin twice, and cat starts far sooner than Node.
      "buf.gen.yaml": "version: v2\nplugins: [{local: [cat, response], out: gen}]",
      response: responseWith({ a: "all new", "b/b": "all new" }),
    },
  }),
  async "dep update"() {
    const { env, units } = await setUp();
    const files = {
      "a.proto": proto("a", "units/u.proto"),
      "buf.yaml": bufYaml("v2", units),
      "buf.lock": "version: v2\n",
    };
    // Inside the workspace, so that each try starts with an empty cache and what is left there shows.
    return {
      files: { ...files, "strop.yaml": "version: v1\nexclude: [cache]" },
      env: { ...env, BUF_CACHE_DIR: "cache" },
    };
  },
};

function responseWith(files) {
  const file = Object.entries(files).map(([name, content]) => ({ name, content }));
  return toBinary(CodeGeneratorResponseSchema, create(CodeGeneratorResponseSchema, { file }));
}

function sabotaged(command: string, cwd: string, sabotage: string, env = {}) {
  const options = { cwd, env: { STROP_THOROUGH, ...env, SABOTAGE: sabotage }, nodeArgs: ["--require", SABOTEUR] };
  return start(command.split(" "), options).ended;
}

function snapshot(cwd: string, folder = "."): Record<string, string> {
  const entries = readdirSync(join(cwd, folder)).flatMap((name) => {
    const path = join(folder, name);
    const stats = lstatSync(join(cwd, path));
    if (stats.isDirectory()) return Object.entries(snapshot(cwd, path));
    const text = stats.isSymbolicLink() ? readlinkSync(join(cwd, path)) : readFileSync(join(cwd, path), "utf8");
    return [[path, `${stats.mode.toString(8)} ${text}`]];
  });
  return Object.fromEntries(entries);
}

describe.skipIf(process.platform === "win32").each(Object.keys(SCENARIOS))("%s", (command) => {
  test("leaves whole files, and a second run finishes the job", { timeout: 600_000 }, async () => {
    const { files, env } = await SCENARIOS[command]();
    const runAgain = (cwd: string) => strop(command.split(" "), { cwd, env: { ...env, PATH: process.env.PATH } });
    function fresh() {
      const cwd = workspace(files);
      for (const path of Object.keys(files)) chmodSync(join(cwd, path), 0o640);
      return cwd;
    }
    const model = fresh();
    const before = snapshot(model);
    expect(await runAgain(model)).toMatchObject({ exit: 0 });
    const after = snapshot(model);
    expect(after).not.toEqual(before);

    async function survives(step: number, trouble: string): Promise<boolean> {
      const cwd = fresh();
      const { exit, signal, stderr } = await sabotaged(command, cwd, `${step} ${trouble}`, env);
      if (!stderr.includes("sabotaged")) return false;
      const label = `${trouble} at step ${step}: ${stderr}`;
      if (trouble.startsWith("SIG")) expect(signal, label).toBe(trouble);
      else if (exit !== 0) expect(stderr, label).toMatch(/^Failure: .*cannot \w+ .+: (no space|permission|read-only)/m);
      for (const [path, now] of Object.entries(snapshot(cwd))) {
        const isTemporary = /\.strop-.*\.tmp$/.test(path);
        if (isTemporary) expect(trouble === "SIGKILL" || path.startsWith("cache/"), label).toBe(true);
        else if (path !== ".strop-journal") expect([before[path], ...Object.values(after)], label).toContain(now);
      }
      expect(await runAgain(cwd), label).toMatchObject({ exit: 0 });
      expect(snapshot(cwd), label).toEqual(after);
      return true;
    }

    let step = 1;
    for (; await survives(step, "SIGKILL"); step++) {
      const others = OTHER_TROUBLES.filter((_, at) => STROP_THOROUGH || step === at + 2);
      for (const trouble of others) expect(await survives(step, trouble)).toBe(true);
    }
    expect(step).toBeGreaterThan(4);
  });
});

test.skipIf(process.platform === "win32").each([
  ["while it copies", 2, "writeFileSync"],
  ["between the old folder and the new", 6, "renameSync"],
])("what dep vendor leaves when killed %s is not linted, and the next run removes it", async (_, step, call) => {
  const cwd = workspace({
    ...APP,
    "buf.yaml": MINIMAL,
    "strop.yaml": stropYaml({ npm: "money" }),
    "node_modules/money/package.json": "{}",
    "node_modules/money/money/m.proto": UNTIDY,
  });
  expect(await strop(["dep", "vendor"], { cwd })).toMatchObject({ exit: 0 });
  const whole = pathsIn(cwd);
  expect(await sabotaged("dep vendor", cwd, `${step} SIGKILL`, { STROP_THOROUGH: "" })).toMatchObject({
    signal: "SIGKILL",
    stderr: `sabotaged ${call}\n`,
  });
  expect(readdirSync(cwd)).toContainEqual(expect.stringMatching(/^\.strop-/));
  expect(await strop(["lint"], { cwd })).toEqual(OK);
  expect(await strop(["dep", "vendor"], { cwd })).toMatchObject({ exit: 0 });
  expect(pathsIn(cwd)).toEqual(whole);
});
