import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openInput } from "../../../../src/workspace/open/input.js";
import { workspace } from "../../../support/cli.js";
import { gitEnv, Repo, serve } from "../../../support/git.js";
import { history, read } from "./support.js";

const FILES = { "a.proto": "a" };
const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

test("fetches each kind of revision", async () => {
  const { repo, revisions } = history();
  const { url } = await serve(repo);
  for (const [options, content] of revisions) {
    expect(await read(url + options, repo.path), options).toEqual({ "a.proto": content });
  }
});

test("names a revision or a repository that the server lacks", async () => {
  const { repo } = history();
  const { url } = await serve(repo);
  await expect(read(`${url}#branch=nope`, repo.path)).rejects.toThrow(`${url}: cannot fetch "nope"`);
  await expect(read(`${url}#ref=abcdef12`, repo.path)).rejects.toThrow('no commit "abcdef12" within a depth of 50');
  await expect(read(`${url}#ref=HEAD~2,depth=2`, repo.path)).rejects.toThrow('raise the "depth" option');
  await expect(read(url.replace("repo", "nope"), repo.path)).rejects.toThrow(/nope\.git.*not found/);
});

test("logs in from the URL or .netrc, and shows the password neither in messages nor in arguments", async () => {
  const repo = Repo.create(FILES);
  const { host, url } = await serve(repo, { login: "me:s3cret $'" });
  const home = workspace({ netrc: `machine ${host} login me password "s3cret $'"` });
  const GIT_TRACE = join(home, "trace");
  expect(await read(`http://me:s3cret%20$'@${host}/repo.git`, home, { GIT_TRACE })).toEqual(FILES);
  expect(await read(url, home, { GIT_TRACE, NETRC: join(home, "netrc") })).toEqual(FILES);
  const failure = await read(`http://me:s3cret@${host}/repo.git`, home, { GIT_TRACE }).catch(String);
  expect(failure).toContain("Authentication failed");
  expect(failure + readFileSync(GIT_TRACE, "utf8")).not.toContain("s3cret");
});

test.each([undefined, "me:s3cret"])("keeps a login from the host that it is redirected to (%s)", async (login) => {
  const repo = Repo.create(FILES);
  const other = await serve(repo, { login: "me:s3cret" });
  const { host } = await serve(repo, { login, redirectTo: other.url });
  await expect(read(`http://me:s3cret@${host}/repo.git`, repo.path)).rejects.toThrow("cannot fetch");
  expect(new Set(other.logins)).toEqual(new Set([""]));
});

test.runIf(hasOpenssl)("sends BUF_INPUT_HTTPS_* over https only, and not to a submodule's host", async () => {
  const cwd = workspace();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=127.0.0.1";
  spawnSync("openssl", [...request.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], { cwd });
  const tls = { key: readFileSync(join(cwd, "key")), cert: readFileSync(join(cwd, "cert")) };
  const env = { GIT_SSL_CAINFO: join(cwd, "cert"), BUF_INPUT_HTTPS_USERNAME: "me", BUF_INPUT_HTTPS_PASSWORD: "pw" };
  const [repo, inner] = [Repo.create(FILES), Repo.create(FILES)];
  const secure = await serve(repo, { login: "me:pw", tls });
  const plain = await serve(repo, { login: "me:pw" });
  const other = await serve(inner, { login: "me:pw", tls });
  repo.git("submodule", "add", inner.path, "dep");
  repo.git("config", "--file=.gitmodules", "submodule.dep.url", other.url);
  repo.commit({});

  expect(await read(secure.url, cwd, env)).toEqual(FILES);
  await expect(read(plain.url, cwd, env)).rejects.toThrow("cannot fetch");
  await expect(read(`${secure.url}#recurse_submodules=true`, cwd, env)).rejects.toThrow(other.url);
  expect(new Set([...plain.logins, ...other.logins])).toEqual(new Set([""]));
});

test.each(["ssh://git@example.invalid", "git@example.invalid:"])("hands BUF_INPUT_SSH_* to %s", async (host) => {
  const repo = Repo.create(FILES);
  const bin = workspace({ ssh: '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.log"\nfor last; do :; done\neval "$last"' });
  chmodSync(join(bin, "ssh"), 0o755);
  const env = {
    PATH: `${bin}:${gitEnv.PATH}`,
    BUF_INPUT_SSH_KEY_FILE: "/keys/it's $mine",
    BUF_INPUT_SSH_KNOWN_HOSTS_FILES: "/one:/t wo",
  };
  expect(await read(`${host}${repo.path}/.git`, bin, env)).toEqual(FILES);
  expect(readFileSync(join(bin, "ssh.log"), "utf8").split("\n")).toEqual(
    expect.arrayContaining(["/keys/it's $mine", "IdentitiesOnly=yes", 'UserKnownHostsFile="/one" "/t wo"']),
  );
});

test("leaves a URL that names only a user to the user's credential helper", async () => {
  const repo = Repo.create(FILES);
  const { host, logins } = await serve(repo, { login: "me:stored" });
  const HOME = workspace({
    ".gitconfig": "[credential]\nhelper = store",
    ".git-credentials": `http://other:one@${host}\nhttp://me:stored@${host}\n`,
    netrc: `machine ${host} login other password one`,
  });
  expect(await read(`http://me@${host}/repo.git`, HOME, { HOME, NETRC: join(HOME, "netrc") })).toEqual(FILES);
  expect(logins).not.toContain("other:one");
  expect(readFileSync(join(HOME, ".git-credentials"), "utf8")).toContain("other:one");
});

test("takes a name alone as a token, and does not print it", async () => {
  const repo = Repo.create(FILES);
  const { host } = await serve(repo, { login: "t0ken:" });
  expect(await read(`http://t0ken@${host}/repo.git`, repo.path)).toEqual(FILES);
  expect(await read(`http://wr0ng@${host}/repo.git`, repo.path).catch(String)).toMatch(/^(?!.*wr0ng).*cannot fetch/);
});

test.each(["", "me@"])("asks GIT_ASKPASS for what the login %j lacks", async (user) => {
  const repo = Repo.create(FILES);
  const { host } = await serve(repo, { login: "me:asked" });
  const bin = workspace({ ask: '#!/bin/sh\ncase "$1" in Username*) echo me;; *) echo asked;; esac' });
  chmodSync(join(bin, "ask"), 0o755);
  expect(await read(`http://${user}${host}/repo.git`, bin, { GIT_ASKPASS: join(bin, "ask") })).toEqual(FILES);
});

test.each(["http://127.0.0.1:1/@scope/a.git", "ssh://127.0.0.1:1/a@b.git", "http://me@127.0.0.1:1/a.git"])(
  "gives git %s as it was written, and the settings of git -c",
  async (address) => {
    const repo = Repo.create(FILES);
    const GIT_CONFIG_PARAMETERS = `'url.${repo.url}.insteadOf=${address}'`;
    expect(await read(address, repo.path, { GIT_CONFIG_PARAMETERS, GIT_ALLOW_PROTOCOL: "file" })).toEqual(FILES);
  },
);

test("carries the URL's login to a submodule on the same host", async () => {
  const repo = Repo.create(FILES);
  repo.git("submodule", "add", repo.path, "dep");
  repo.git("config", "--file=.gitmodules", "submodule.dep.url", "../repo.git");
  repo.commit({});
  const { host } = await serve(repo, { login: "me:pw" });
  const files = await read(`http://me:pw@${host}/repo.git#recurse_submodules=true`, repo.path);
  expect(files).toEqual({ ...FILES, "dep/a.proto": "a" });
});

test("gives up on a silent server when it is told to", async () => {
  const sockets: Socket[] = [];
  const stop = new AbortController();
  const server = createServer((socket) => {
    sockets.push(socket);
    stop.abort();
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/repo.git`;
  await expect(openInput(url, { cwd: workspace(), env: gitEnv, signal: stop.signal })).rejects.toThrow(url);
});
