import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { startRegistry } from "../../support/registry/start.js";

async function setup(before?: string) {
  const { registry, home, env } = await startRegistry();
  const { host } = registry;
  registry.token = "s3cret";
  const path = join(home, ".netrc");
  if (before !== undefined) writeFileSync(path, before.replaceAll("HOST", host), { mode: 0o644, encoding: "latin1" });
  // The only browser in PATH notes its argument.
  const opener = `#!/bin/sh\necho "$1" > "${home}/opened"`;
  const bin = workspace({ "xdg-open": opener, open: opener });
  for (const name of ["xdg-open", "open"]) chmodSync(join(bin, name), 0o755);
  const run = (args: string, stdin = "", cwd = home) =>
    strop(args.replace("HOST", host).split(" "), { cwd, env: { ...env, NETRC: path, PATH: bin }, stdin });
  const netrc = () => readFileSync(path, "latin1").replaceAll(host, "HOST");
  const opened = (url: string) =>
    vi.waitFor(() => expect(readFileSync(join(home, "opened"), "utf8")).toBe(`${url}\n`), 20_000);
  return { registry, path, run, netrc, opened };
}

const LOGIN = "registry login HOST --token-stdin";
const ENTRY = "machine HOST\n  login tester\n  password s3cret\n";

test("log in, ask who that is, and log out", async () => {
  const { registry, path, run } = await setup();
  expect(await run(LOGIN, " s3cret\n")).toEqual({
    exit: 0,
    stdout: `Logged in as tester. The token is saved in ${path}.\n`,
    stderr: "",
  });
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect((await run("registry whoami HOST")).stdout).toBe("Logged in as tester.\n");
  expect(JSON.parse((await run("registry whoami HOST --format json")).stdout)).toEqual({
    id: "1234",
    remote: registry.host,
    username: "tester",
    create_time: "1970-01-01T00:01:40.5Z",
    type: "USER_TYPE_STANDARD",
    state: "USER_STATE_ACTIVE",
  });
  expect((await run("registry logout HOST")).stdout).toContain("Removed");
  expect(await run("registry logout HOST")).toMatchObject({ exit: 0, stdout: expect.stringContaining("no token") });
  expect(await run("registry whoami HOST")).toMatchObject({
    exit: 1,
    stderr: expect.stringContaining("registry login"),
  });
});

test.each([
  ["# caf\xe9\nmachine a login b password c", "# caf\xe9\nmachine a login b password c\nENTRY"],
  ["machine HOST\n\tlogin x\n\tpassword old # mine\n\nmachine a\n", "\t# mine\n\nmachine a\nENTRY"],
  ["machine a login b machine HOST password old machine c login d\n", "machine a login b machine c login d\nENTRY"],
  ["machine go.HOST password old\nmachine HOST password old\nmachine HOST password older\n", "ENTRY"],
  ["machine a login b\ndefault login c password d\n", "machine a login b\nENTRYdefault login c password d\n"],
  ["macdef init\nmachine HOST\n", "macdef init\nmachine HOST\n\nENTRY"],
])("%j keeps all but the host's entry", async (before, after) => {
  const { path, run, netrc } = await setup(before);
  await run(LOGIN, "s3cret");
  expect(netrc()).toBe(after.replace("ENTRY", ENTRY));
  expect(statSync(path).mode & 0o777).toBe(0o600);
  await run("registry logout HOST");
  expect(netrc()).toBe(after.replace("ENTRY", ""));
});

test("a .netrc that is a symlink stays one", async () => {
  const { path, run, netrc } = await setup();
  symlinkSync(join(workspace({ real: "" }), "real"), path);
  await run(LOGIN, "s3cret");
  expect([lstatSync(path).isSymbolicLink(), netrc()]).toEqual([true, ENTRY]);
});

test.each([
  [LOGIN, "wr0ng", /not valid there/],
  [LOGIN, "\n", /empty/],
  [LOGIN, "wr0ng\nmachine other", /one word/],
  [`${LOGIN} --offline`, "s3cret", /--offline/],
  [`${LOGIN} --prompt`, "s3cret", /cannot go with/],
  ["registry login HOST --prompt", "", /use --token-stdin/],
  ["registry login HOST", "", /status 501; use --prompt/],
  ["registry login http://me:wr0ng@HOST --token-stdin", "s3cret", /not a host name/],
])("%s with %j saves and shows no token", async (args, stdin, message) => {
  const { path, run } = await setup();
  const result = await run(args, stdin);
  expect(result).toEqual({ exit: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/wr0ng|s3cret/);
  expect(existsSync(path)).toBe(false);
});

async function deviceLogin(page: string, ...polls: object[]) {
  const state = await setup();
  const answers = [
    { client_id: "id", client_secret: "word" },
    { device_code: "code", user_code: "ABCD", verification_uri_complete: page, interval: 0.001, expires_in: 60 },
    ...polls,
  ];
  state.registry.intercept = ({ name }, response) => {
    const answer = name.startsWith("/oauth2/device/") && answers.shift();
    if (answer) response.writeHead("error" in answer ? 400 : 200).end(JSON.stringify(answer));
    return Boolean(answer);
  };
  return { ...state, result: await state.run("registry login HOST") };
}

test("a browser login waits for approval", async () => {
  const page = "http://127.0.0.1/approve?a=1&b=2";
  const { result, netrc, opened } = await deviceLogin(
    page,
    { error: "authorization_pending" },
    { access_token: "s3cret" },
  );
  expect(result).toMatchObject({ exit: 0, stdout: expect.stringMatching(/ABCD.*approve.*Logged in/s) });
  expect(result.stdout).not.toContain("s3cret");
  expect(netrc()).toBe(ENTRY);
  await opened(page);
});

test("a browser login can be denied, and opens only web pages", async () => {
  const denied = await deviceLogin("http://127.0.0.1/", { error: "access_denied" });
  expect(denied.result.stderr).toContain("was denied");
  await denied.opened("http://127.0.0.1/");
  expect((await deviceLogin("file:///tmp/program")).result).toMatchObject({ exit: 1, stdout: "" });
});

test("mod open shows a v1 module's page", async () => {
  const { run, opened } = await setup();
  expect(await run("mod open")).toMatchObject({ exit: 1 });
  await run("mod open", "", workspace({ "buf.yaml": "version: v1\nname: example.invalid/me/a" }));
  await opened("https://example.invalid/me/a");
});

test.each(["registry cc", "mod cc", "mod clear-cache"])("%s removes only what is cached", async (args) => {
  const paths = ["v3/modules/a", "strop/generated/b", "strop/mine", "mine"];
  const cache = workspace(Object.fromEntries(paths.map((path) => [path, ""])));
  expect(await strop(args.split(" "), { env: { BUF_CACHE_DIR: cache } })).toMatchObject({ exit: 0, stdout: "" });
  expect(paths.filter((path) => existsSync(join(cache, path)))).toEqual(["strop/mine", "mine"]);
});
