import { expect, test } from "vitest";
import { ASSET_APIS } from "../../src/registry/asset-api.js";
import { strop } from "../support/cli.js";
import { ID } from "../support/registry/administration.js";
import { startRegistry } from "../support/registry/start.js";

/** In commands and in what they print, H is the registry's host and ID the commit. */
async function setUp() {
  const { registry, env } = await startRegistry();
  const shorten = (text: string) => text.replaceAll(registry.host, "H").replaceAll(ID, "ID");
  async function run(command: string, answer?: string) {
    const args = `registry ${command}`.replaceAll("H/", `${registry.host}/`).replaceAll(":ID", `:${ID}`).split(" ");
    const { exit, stdout, stderr } = await strop(args, { env, answer });
    return { exit, stdout: shorten(stdout), stderr: shorten(stderr) };
  }
  return { registry, run };
}

const TIME = '"create_time":"2023-11-14T22:13:20.12Z"';
const MORE = (count: string, command: string) =>
  `\nMore than ${count} found, run "strop registry ${command} --page-token second" to list more`;

test.each([
  ["module create H/a/b", "Created H/a/b."],
  ["policy create H/a/b --format json", `{"id":"ID","remote":"H","owner":"a","name":"b",${TIME}}`],
  ["module deprecate H/a/b", "Module deprecated."],
  ["module commit add-label H/a/b:ID --label x,y", "H/a/b:x\nH/a/b:y"],
  ["policy commit list H/a/b:ID --format json", `{"commits":[{"commit":"ID",${TIME}}]}`],
  ["plugin commit list H/a/b", `H/a/b:ID\nH/a/b:ID\n${MORE("2 commits", "plugin commit list H/a/b")}`],
  ["module commit list H/a/b:main --page-token second", "H/a/b:ID"],
  [
    "module commit list H/a/b:main --reverse --digest-changes-only --page-size 1",
    `H/a/b:ID\n${MORE("1 commits", "module commit list H/a/b:main --digest-changes-only --page-size 1 --reverse")}`,
  ],
  ["module label info H/a/b:main", `Name  Commit${" ".repeat(28)}Create Time\nmain  ID  2023-11-14T22:13:20Z`],
  [
    "plugin label info H/a/b:old --format json",
    `{"name":"old","commit":"ID",${TIME},"archive_time":"2027-01-15T08:00:00Z"}`,
  ],
  ["module label archive H/a/b:feature/x", "Archived H/a/b:feature/x."],
  ["organization info H/acme --format json", `{"id":"ID","remote":"H","name":"acme",${TIME}}`],
  ["sdk version --module H/a/b --plugin H/c/lang2:v1.0.0", "1.0.2"],
])("registry %s", async (command, printed) => {
  const { run } = await setUp();
  expect(await run(command)).toEqual({ exit: 0, stdout: `${printed}\n`, stderr: "" });
});

test.each([
  ["module info H/a", "must have the form registry/owner/module"],
  ["module label archive H/a/b", "registry/owner/module:label"],
  ["plugin commit info H/a/b:main", "32 hexadecimal digits"],
  ["plugin create H/a/b", "needs --type check"],
  ["policy label info H/a/b:none", "H: no such label (for H/a/b:none)"],
  ["module label list H/a/b --page-size -1", "use a whole number"],
  ["module info H/a/b --offline", "--offline forbids"],
  ["sdk version --module H/a/b --plugin H/c/lang0", "generates no SDK"],
  ["sdk info --module H/a/b", "both --module and --plugin"],
])("registry %s fails", async (command, message) => {
  const { run } = await setUp();
  expect(await run(command)).toEqual({ exit: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test.each(["module delete H/a/b", "plugin delete H/a/b", "policy delete H/a/b", "organization delete H/b"])(
  "registry %s asks for the name first",
  async (command) => {
    const { registry, run } = await setUp();
    for (const answer of [undefined, "", "y", "b "]) expect((await run(command, answer)).exit).toBe(1);
    expect(registry.calls).toEqual([]);
    expect([(await run(command, "b")).exit, (await run(`${command} --force`)).exit]).toEqual([0, 0]);
    expect(registry.calls.map(({ name }) => /Delete/.test(name))).toEqual([true, true]);
  },
);

test("an update sends the settings that are given, empty ones too, under each kind's numbers", async () => {
  const { registry, run } = await setUp();
  for (const kind of ["module", "plugin", "policy"]) await run(`${kind} settings update H/a/b --description= --url u`);
  const afterRef = registry.calls.map(({ body }) => Buffer.from(body.subarray(12)).toString("hex"));
  expect(afterRef).toEqual(["2a00320175", "22002a0175", "2a00"]);
});

test("a former name still works, and a server's text cannot steer the terminal", async () => {
  const { registry, run } = await setUp();
  registry.handle(ASSET_APIS.module.listLabels, () => ({ labels: [{ name: "\x1b[2J" }] }));
  expect(await run("label list H/a/b")).toEqual({
    exit: 0,
    stdout: "H/a/b:\\u001b[2J\n",
    stderr: expect.stringContaining('now "strop registry module label list"'),
  });
});
