import { writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { generate } from "selfsigned";
import { expect, onTestFinished, test } from "vitest";
import { RegistryClient } from "../../src/registry/client.js";
import { getCommits } from "../../src/registry/commits.js";
import { getDependencies } from "../../src/registry/graph.js";
import { tokenFor } from "../../src/registry/tokens.js";
import { workspace } from "../support/cli.js";
import { proto } from "../support/registry/samples.js";
import { failure, OK, setUp } from "../workspace/deps/support.js";

test.each([
  ["one", "one"],
  ["mine@host:1", "mine"],
  ["other@host,mine@host:1", "mine"],
  ["other@host", "stored"],
  ["", "stored"],
])("BUF_TOKEN=%s gives host:1 the token %s", (BUF_TOKEN, expected) => {
  const HOME = workspace({ ".netrc": "machine host password other\nmachine host:1 login me password stored" });
  expect(tokenFor("host:1", { BUF_TOKEN, NETRC: join(HOME, ".netrc") })?.secret).toBe(expected);
});

test.each(["s3cret,s3cret", "s3cret@a,s3cret@a", "s3cret@s3cret@a", "s3cret@"])(
  "BUF_TOKEN=%s is refused unseen",
  (BUF_TOKEN) => {
    expect(() => tokenFor("a", { BUF_TOKEN })).toThrow(/^BUF_TOKEN: (?!.*s3cret)/);
  },
);

test("a refusal says where the token came from, but never what it is", async () => {
  const { run, home, registry, extra } = await setUp();
  registry.token = "right";
  expect(await run(home, `build ${extra.name}`)).toMatchObject(failure("set BUF_TOKEN"));
  registry.intercept = ({ authorization }, response) =>
    Boolean(response.writeHead(401).end(JSON.stringify({ code: "unauthenticated", message: `bad ${authorization}` })));
  const result = await run(home, `build ${extra.name} --debug`, { BUF_TOKEN: "s3cret" });
  expect(result).toMatchObject(failure("the token from BUF_TOKEN is not valid"));
  expect(result.stderr).not.toContain("s3cret");
});

test.each([
  [503, {}, 2, 0, 3],
  [429, { "retry-after": "0" }, 1, 0, 2],
  [503, {}, 99, 1, 4],
  [429, { "retry-after": "3600" }, 99, 1, 1],
  [429, { "retry-after": "Fri, 01 Jan 2100 00:00:00 GMT" }, 99, 1, 1],
  [500, {}, 99, 1, 1],
  [200, { "content-type": "text/html" }, 99, 1, 1],
  [200, { "content-type": "application/proto" }, 99, 1, 1],
])("status %d with %j, %d times: exit %d after %d tries", async (status, headers, times, exit, tries) => {
  const { run, home, registry, extra } = await setUp();
  registry.intercept = (_, response) =>
    registry.calls.length <= times && Boolean(response.writeHead(status, headers).end("<html>"));
  const result = await run(home, `build ${extra.name}`);
  expect([result.exit, registry.calls.filter(({ name }) => name.endsWith("GetCommits")).length]).toEqual([exit, tries]);
  expect(result.stderr).not.toContain("internal error");
});

test("--timeout ends the wait for a silent registry", async () => {
  const { run, home, registry, extra } = await setUp();
  registry.intercept = () => true;
  expect(await run(home, `build ${extra.name} --timeout 50ms`)).toMatchObject(failure("timed out"));
});

test("more references than a request may hold go in several", async () => {
  const { registry, env, home } = await setUp();
  const leaves = Array.from({ length: 260 }, (_, n) => registry.publish(`o${n}/leaf`, { "a.proto": proto("a") }));
  const roots = leaves.map((leaf, n) => registry.publish(`acme/m${n}`, { "b.proto": proto("b") }, { deps: [leaf] }));
  const client = new RegistryClient({ cwd: home, env });
  const pins = await getCommits(
    client,
    roots.map(({ module }) => ({ registry: registry.host, owner: "acme", name: module })),
    "b5",
  );
  expect(pins.map(({ commit }) => commit)).toEqual(roots.map(({ id }) => id));
  const found = await getDependencies(client, pins, "b5");
  expect(new Map(found.map(({ owner, commit }) => [owner, commit]))).toEqual(
    new Map(leaves.map(({ owner, id }) => [owner, id])),
  );
});

test("config.yaml says which certificates to trust", async () => {
  const { run, home, registry, extra } = await setUp();
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const { private: key, cert } = await generate([{ name: "commonName", value: "test" }], {
    keySize: 2048,
    algorithm: "sha256",
    extensions,
  });
  const server = createServer({ key, cert }, registry.listener);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => server.close().closeAllConnections());
  const BUF_CONFIG_DIR = workspace({ "tls/root.pem": cert });
  const build = (tls) => {
    writeFileSync(join(BUF_CONFIG_DIR, "config.yaml"), `version: v1\ntls: ${tls}`);
    return run(home, `build 127.0.0.1:${server.address().port}/${extra.owner}/${extra.module}`, { BUF_CONFIG_DIR });
  };
  expect(await build("{use: system}")).toMatchObject(failure("certificate"));
  expect(await build("{use: local}")).toEqual(OK);
  expect(await build("{use: systemandlocal}")).toEqual(OK);
  expect(await build("{use: local, root_cert_file_paths: [absent.pem]}")).toMatchObject(failure("absent.pem"));
  expect(await build("{use: some}")).toMatchObject(failure("config.yaml:2:12"));
});
