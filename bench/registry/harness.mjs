// A loopback registry, and ways to run buf and Strop against it.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../scripts/paths.mjs";
import { writeFiles } from "../../test/support/files.mjs";
import { installReferences, isolatedEnv, TOOLS } from "../references.mjs";

const tools = { strop: TOOLS.strop, buf: process.argv[2] ? [process.argv[2]] : TOOLS.buf };
if (!process.argv[2]) installReferences();

const { LoopbackRegistry, PLAIN_HTTP_CONFIG } = await importSupport("registry.ts");
export const { bufLock, bufYaml, proto, publishSamples } = await importSupport("samples.ts");
export const { listingPlugin } = await importSupport("generation-service.ts");
export const { wasmPlugin } = await importSupport("../wasm.ts");
export const { ID } = await importSupport("administration.ts");
export const registry = await LoopbackRegistry.start();
export const samples = publishSamples(registry);
const scratch = mkdtempSync(join(tmpdir(), "strop-registry-"));

export function close() {
  registry.close();
  rmSync(scratch, { recursive: true });
}

/** A home folder, with the files in its folder `work`. */
export function homeWith(files) {
  const home = mkdtempSync(join(scratch, "home-"));
  writeFiles(join(home, "work"), { ...files, "../config/config.yaml": PLAIN_HTTP_CONFIG });
  mkdirSync(join(home, "work"), { recursive: true });
  return home;
}

function attempt(tool, home, args, stdin = "") {
  const [program, ...before] = tools[tool];
  const env = { ...isolatedEnv(home), GIT_ALLOW_PROTOCOL: "file" };
  const options = { cwd: join(home, "work"), env, timeout: 60_000 };
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ exit: error ? error.code : 0, stdout, stderr });
    execFile(program, [...before, ...args.split(" ")], options, done).stdin.end(stdin);
  });
}

/** Gives the standard output of a run that must succeed. */
export async function run(tool, home, args, stdin) {
  const { exit, stdout, stderr } = await attempt(tool, home, args, stdin);
  assert.equal(exit, 0, `${tool} ${args}: ${stderr}`);
  return stdout;
}

/** Both tools must give this exit code, the same output and files, and the same bytes to the methods that `calls` matches. */
export async function compare(makeHome, args, calls, expectedExit = 0) {
  const results = [];
  for (const tool of ["strop", "buf"]) {
    const home = makeHome();
    const undos = [registry.store.checkpoint(), registry.checks.checkpoint()];
    registry.calls.length = 0;
    const { exit, stdout, stderr } = await attempt(tool, home, args);
    for (const undo of undos) undo();
    assert.equal(exit, expectedExit, `${tool} ${args}: ${stderr}`);
    const requests = registry.calls
      .filter(({ name }) => calls.test(name))
      .map(({ name, body }) => `${name} ${Buffer.from(body).toString("latin1")}`);
    // A list ends with the command that goes on with it.
    const printed = stdout.replace(`"${tool} registry`, '"registry');
    results.push({ args, printed, requests: requests.sort(), files: filesIn(join(home, "work")) });
  }
  assert.deepEqual(...results);
}

export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter(
    (path) => !path.startsWith(".git") && statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

async function importSupport(name) {
  const outfile = join(root, "bench/.cache/support", `${basename(name)}.mjs`);
  const entryPoints = [join(root, "test/support/registry", name)];
  await build({ entryPoints, outfile, bundle: true, packages: "external", format: "esm", platform: "node" });
  return import(pathToFileURL(outfile));
}
