// Puts buf and Strop before the tests' loopback registry, and checks that they agree. Run it after a build.
// The path of a buf 1.76.0 may be given; otherwise one is installed.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { root } from "../scripts/paths.mjs";
import { installReferences, isolatedEnv, TOOLS } from "./references.mjs";

const tools = { strop: TOOLS.strop, buf: process.argv[2] ? [process.argv[2]] : TOOLS.buf };
if (!process.argv[2]) installReferences();

const { LoopbackRegistry, PLAIN_HTTP_CONFIG } = await importSupport("registry.ts");
const { bufYaml, proto, publishSamples } = await importSupport("samples.ts");
const registry = await LoopbackRegistry.start();
const scratch = mkdtempSync(join(tmpdir(), "strop-registry-"));
try {
  const { money, extra } = publishSamples(registry);
  for (const version of ["v2", "v1", "v1beta1"]) {
    await check(version, {
      "a.proto": proto("a", "money/m.proto", "extra/e.proto"),
      "buf.yaml": bufYaml(version, money, extra),
    });
    console.log(`${version}: the same lock, cache, image and graph, and each tool reads the other's cache`);
  }
} finally {
  registry.close();
  rmSync(scratch, { recursive: true });
}

async function check(name, files) {
  const [buf, strop] = ["buf", "strop"].map((tool) => homeWith(join(scratch, name, tool), files));
  await run("buf", buf, "dep update");
  await run("strop", strop, "dep update");
  assert.deepEqual(filesIn(join(strop, "work")), filesIn(join(buf, "work")));
  assert.deepEqual(filesIn(join(strop, "cache/v3/modules")), filesIn(join(buf, "cache/v3/modules")));

  registry.calls.length = 0;
  const image = "build -o -#format=json";
  assert.deepEqual(JSON.parse(await run("strop", buf, image)), JSON.parse(await run("buf", strop, image)));
  assert.deepEqual(registry.calls, []);
  for (const graph of ["dep graph", "dep graph --format json"]) {
    assert.equal(await run("strop", buf, graph), await run("buf", strop, graph));
  }
}

async function run(tool, home, args) {
  const [program, ...before] = tools[tool];
  const options = { cwd: join(home, "work"), env: isolatedEnv(home), timeout: 60_000 };
  return (await promisify(execFile)(program, [...before, ...args.split(" ")], options)).stdout;
}

function homeWith(home, files) {
  for (const [path, content] of Object.entries({ ...files, "../config/config.yaml": PLAIN_HTTP_CONFIG })) {
    mkdirSync(dirname(join(home, "work", path)), { recursive: true });
    writeFileSync(join(home, "work", path), content);
  }
  return home;
}

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

async function importSupport(name) {
  const entryPoints = [join(root, "test/support/registry", name)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", platform: "node", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
