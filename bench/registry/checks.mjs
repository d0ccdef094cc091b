import assert from "node:assert/strict";
import { join } from "node:path";
import { compare, filesIn, homeWith, registry, run, wasmPlugin } from "./harness.mjs";

export async function checkChecks() {
  const owner = `${registry.host}/acme`;
  const files = sampleFiles(owner);
  const fresh = () => homeWith(files);
  // The two compress a plugin to different bytes, so each runs what the other has pushed.
  for (const name of ["naming", "taken"]) {
    const args = `plugin push ${owner}/${name} --binary p.wasm --create --create-type check`;
    await compare(fresh, args, /CreatePlugins/);
  }
  await run("buf", fresh(), `plugin push ${owner}/naming --binary p.wasm`);
  await run("strop", fresh(), `plugin push ${owner}/naming-two --binary p.wasm --label v2,main`);
  await compare(fresh, "policy push plain.yaml --create --create-visibility public --label b,a", /./);
  await run("strop", fresh(), "policy push team.yaml");
  for (const kind of ["plugin", "policy"]) await compare(fresh, `${kind} update`, /./);

  const [buf, strop] = [fresh(), fresh()];
  for (const [tool, home] of Object.entries({ buf, strop })) {
    for (const args of ["plugin update", "policy update", "plugin prune"]) await run(tool, home, args);
  }
  const locked = filesIn(join(buf, "work"))["buf.lock"];
  assert.equal(filesIn(join(strop, "work"))["buf.lock"], locked);
  await compare(() => homeWith({ ...files, "buf.lock": locked }), "lint --error-format json", /./, 100);
  const emptied = () => homeWith({ "buf.yaml": "version: v2", "buf.lock": locked });
  for (const args of ["plugin prune", "policy prune", "plugin update", "policy update"])
    await compare(emptied, args, /./);

  await run("buf", buf, "config ls-lint-rules");
  await run("strop", strop, "config ls-lint-rules");
  for (const part of ["plugins", "policies"])
    assert.deepEqual(filesIn(join(strop, "cache/v3", part)), filesIn(join(buf, "cache/v3", part)));
  console.log("check plugins and policies: the same requests, locks, caches and findings");
}

function sampleFiles(owner) {
  const options = "{z: 9007199254740993, y: [1.5, 1e30], x: 'a<é', w: true, v: [[a], [b]]}";
  return {
    "a.proto": 'syntax = "proto3";\npackage a;\nmessage M {}\n',
    "p.wasm": wasmPlugin("found"),
    "buf.yaml": `version: v2
lint: {use: [ONE]}
plugins: [{plugin: "${owner}/naming"}]
policies: [{policy: "${owner}/team:main"}, {policy: local.yaml}]`,
    "local.yaml": `version: v2\nlint: {use: [ONE]}\nplugins: [{plugin: "${owner}/naming-two:v2"}]`,
    "team.yaml": `version: v2
name: ${owner}/team
lint: {use: [ONE, ENUM_PASCAL_CASE], service_suffix: Api}
plugins: [{plugin: "${owner}/naming", options: ${options}}]`,
    "plain.yaml": `version: v2
name: ${owner}/plain
lint: {use: [STANDARD, COMMENTS], except: [COMMENT_RPC], enum_zero_value_suffix: _NONE, rpc_allow_same_request_response: true}
breaking: {use: [WIRE], ignore_unstable_packages: true}
plugins: [{plugin: "${owner}/naming-two:v2", options: {a: [1, 2]}}, {plugin: ["${owner}/naming", b, a]}]`,
  };
}
