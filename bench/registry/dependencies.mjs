import assert from "node:assert/strict";
import { join } from "node:path";
import { bufYaml, filesIn, homeWith, proto, registry, run, samples } from "./harness.mjs";

export async function checkDependencies() {
  for (const version of ["v2", "v1", "v1beta1"]) {
    await check({
      "a.proto": proto("a", "money/m.proto", "extra/e.proto"),
      "buf.yaml": bufYaml(version, samples.money, samples.extra),
    });
    console.log(`${version}: the same lock, cache, image and graph, and each tool reads the other's cache`);
  }
}

async function check(files) {
  const [buf, strop] = [homeWith(files), homeWith(files)];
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
