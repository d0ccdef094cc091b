import { expect, test } from "vitest";
import { ASSET_APIS } from "../../src/registry/asset-api.js";
import { Repo } from "../support/git.js";
import { Refusal } from "../support/registry/server.js";
import { startRegistry } from "../support/registry/start.js";
import { runAction } from "./runner.js";
import { schema } from "./support.js";

const GITHUB = { GITHUB_SERVER_URL: "https://github.invalid", GITHUB_REPOSITORY: "acme/pets", GITHUB_SHA: "0123abc" };

async function setUp(field = "int32 age = 1;") {
  const { registry, env: home } = await startRegistry();
  const name = `${registry.host}/acme/pets`;
  const config = { version: "v2", name, lint: { use: ["FIELD_LOWER_SNAKE_CASE"] } };
  const repo = Repo.create({ "buf.yaml": JSON.stringify(config), "pet.proto": schema(field) });
  const checkout = repo.checkoutAsInActions("refs/heads/main", "origin/main");
  const run = (GITHUB_EVENT_NAME: string, { inputs = {}, env = {}, event = {} } = {}) =>
    runAction(checkout, {
      env: { ...home, ...GITHUB, GITHUB_EVENT_NAME, ...env },
      event,
      inputs: { breaking: "false", token: "bsr_secret", domain: registry.host, ...inputs },
    });
  return { registry, name, run };
}

test("a push publishes the module under its branch's label", async () => {
  const { registry, name, run } = await setUp();
  const { exit, log } = await run("push", { inputs: { push_create_visibility: "public" } });
  expect({ exit, log }).toEqual({ exit: 0, log: [expect.stringContaining(`::notice::Pushed ${name}:`)] });
  const sourceControlUrl = "https://github.invalid/acme/pets/commit/0123abc";
  expect(registry.calls.at(-1)).toMatchObject({
    authorization: "Bearer bsr_secret",
    request: { contents: [{ scopedLabelRefs: [{ name: "main" }], sourceControlUrl }] },
  });
});

test("a deleted branch's label is archived, whatever the checks say, and may be missing", async () => {
  const { registry, name, run } = await setUp("int32 Age = 1;");
  registry.handle(ASSET_APIS.module.archive, ({ refs }) => {
    if (refs[0].name.label !== "feature/x") throw new Refusal("not_found", "no");
    return {};
  });
  const { log } = await run("delete", { event: { ref: "feature/x" } });
  expect(log).toContain(`::notice::Archived ${name}:feature/x.`);
  expect(await run("delete", { event: { ref: "unpushed" }, inputs: { lint: "false" } })).toMatchObject({ exit: 0 });
});

test.each([
  ["a pull request", "pull_request", {}],
  ["a fork", "push", { event: { repository: { fork: true } } }],
  ["a token that is only for reading", "push", { inputs: { token: "" }, env: { BUF_TOKEN: "bsr_secret" } }],
  ["a failed check", "push", {}, "int32 Age = 1;"],
])("%s publishes nothing", async (_, eventName, job, field) => {
  const { registry, run } = await setUp(field);
  expect((await run(eventName, job)).exit).toBe(field ? 1 : 0);
  expect(registry.calls).toEqual([]);
});
