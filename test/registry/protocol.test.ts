import { expect, test } from "vitest";
import { GET_GRAPH } from "../../src/registry/module-api.js";
import { workspace } from "../support/cli.js";
import { start } from "../support/process.js";
import { commitMessage } from "../support/registry/module-services.js";
import { bufLock, bufYaml, proto } from "../support/registry/samples.js";
import { startRegistry } from "../support/registry/start.js";
import { failure, OK, read, setUp } from "../workspace/deps/support.js";

test("a dependency may live on another registry, and each host gets its own token", async () => {
  const { registry: near, run } = await startRegistry();
  const { registry: far } = await startRegistry();
  const base = far.publish("acme/base", { "base/b.proto": proto("base") });
  const middle = near.publish("acme/middle", { "middle/m.proto": proto("middle", "base/b.proto") }, { deps: [base] });
  const top = near.publish("acme/top", { "top/t.proto": proto("top", "middle/m.proto") }, { deps: [middle] });
  const cwd = workspace({ "buf.yaml": bufYaml("v2", top), "a.proto": proto("a", "top/t.proto") });
  const env = { BUF_TOKEN: `near@${near.host},far@${far.host}` };
  expect(await run(cwd, "dep update", env)).toEqual(OK);
  expect(read(cwd, "buf.lock")).toContain(`${far.host}/acme/base`);
  expect(await run(cwd, "build", env)).toEqual(OK);
  const tokens = [near, far].map(({ calls }) => [...new Set(calls.map(({ authorization }) => authorization))]);
  expect(tokens).toEqual([["Bearer near"], ["Bearer far"]]);
});

test("a graph must name a plain host", async () => {
  const { registry, run, home, money, units } = await setUp();
  const registryCommitIds = [{ commitId: units.id, registry: `${registry.host}/x?` }];
  registry.handle(GET_GRAPH, () => ({
    graph: { commits: [money, units].map((each) => commitMessage(each)), registryCommitIds },
  }));
  expect(await run(home, `build ${money.name}`)).toMatchObject(failure("damaged"));
});

test("the server's warning is shown once, with a refusal too", async () => {
  const { registry, run, home, money } = await setUp();
  const encoded = Buffer.from("Moving \x1bsoon – s3cret").toString("base64").replaceAll("=", "");
  registry.intercept = (_, response) => !response.setHeader("buf-warning-bin", encoded);
  const warning = `WARN\t${registry.host}: Moving  soon – ***\n`;
  const env = { BUF_TOKEN: "s3cret" };
  expect(await run(home, `build ${money.name}`, env)).toEqual({ ...OK, stderr: warning });
  registry.token = "right";
  expect(await run(home, `registry whoami ${registry.host}`, env)).toMatchObject(failure(warning));
});

test("a dozen downloads print nothing", async () => {
  const { registry, env } = await startRegistry();
  const names = Array.from({ length: 12 }, (_, index) => `m${index}`);
  const deps = names.map((name) => registry.publish(`acme/${name}`, { [`${name}.proto`]: proto(name) }));
  const cwd = workspace({
    "buf.yaml": bufYaml("v2", ...deps),
    "buf.lock": bufLock("v2", ...deps),
    "a.proto": proto("a"),
  });
  expect(await start(["build"], { cwd, env }).ended).toMatchObject(OK);
  expect(registry.calls.filter(({ name }) => name.endsWith("Download"))).toHaveLength(12);
});
