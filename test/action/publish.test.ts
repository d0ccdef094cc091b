import { expect, test } from "vitest";
import { Repo } from "../support/git.js";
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
