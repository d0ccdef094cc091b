// Git dependencies and inputs over real transports on loopback. It needs OpenSSH's sshd, and git-lfs.
import { dirname, join } from "node:path";
import { generate } from "selfsigned";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { Repo, serve } from "../support/git.js";
import { proto } from "../support/registry/samples.js";
import { APP, machine, stropYaml } from "../workspace/deps/external/support.js";
import { failure, OK, read } from "../workspace/deps/support.js";
import { startSshd } from "./sshd.js";

const MONEY = { "money/m.proto": proto("money") };
const app = (git: string, ref?: string) => workspace({ ...APP, "strop.yaml": stropYaml({ git, ref }) });

async function https() {
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const { cert, private: key } = await generate([{ name: "commonName", value: "127.0.0.1" }], { extensions } as never);
  const tls = { cert: Buffer.from(cert), key: Buffer.from(key) };
  const home = workspace({ "root.pem": cert, ".netrc": "machine 127.0.0.1 login me password secret\n" });
  return {
    publish: async (repo: Repo) => (await serve(repo, { tls, login: "me:secret" })).url,
    env: { HOME: home, GIT_SSL_CAINFO: join(home, "root.pem") },
    strangers: [
      [{ HOME: workspace() }, /Username|Authentication/],
      [{ GIT_SSL_CAINFO: undefined }, /certificate/],
    ] as const,
  };
}

async function ssh(form: "url" | "shortUrl") {
  const server = await startSshd();
  return {
    publish: async (repo: Repo) => server[form](repo.path),
    env: server.env,
    strangers: [
      [{ BUF_INPUT_SSH_KEY_FILE: server.at("stranger") }, /Permission denied/],
      [{ BUF_INPUT_SSH_KNOWN_HOSTS_FILES: server.at("no_hosts") }, /Host key verification/],
    ] as const,
  };
}

describe.each([
  ["https", https],
  ["ssh://", () => ssh("url")],
  ["user@host:path", () => ssh("shortUrl")],
])("over %s", (_, start) => {
  test.each(["sha1", "sha256"])("a %s repository brings a dependency and a submodule", async (format) => {
    const { publish, env } = await start();
    const create = (files: Record<string, string>) => Repo.create(files, `--object-format=${format}`);
    const [units, tax] = [create({ "units/u.proto": proto("units") }), create({ "t.proto": proto("tax") })];
    const money = create({
      "money/m.proto": proto("money", "units/u.proto", "tax/t.proto"),
      "strop.yaml": stropYaml({ git: await publish(units) }),
    });
    money.git("submodule", "add", tax.url, "tax");
    money.git("config", "--file=.gitmodules", "submodule.tax.url", await publish(tax));
    const commit = money.commit({});
    money.commit({ "later.txt": "" });
    const cwd = app(await publish(money), commit.slice(0, 10));
    expect(await machine(env).run(cwd, "dep update")).toEqual(OK);
    for (const id of [commit, ...[units, tax].map((repo) => repo.git("rev-parse", "HEAD"))])
      expect(read(cwd, "strop.lock")).toContain(id);

    for (const repo of [units, tax]) repo.commit({ "later.txt": "" });
    const { run, imported } = machine(env);
    expect(await imported(cwd)).toEqual(["a.proto", "money/m.proto", "tax/t.proto", "units/u.proto"]);
    expect(await run(cwd, "build --offline")).toEqual(OK);
  });

  test.each(["sha1", "sha256"])("a %s repository is the earlier side of breaking", async (format) => {
    const { publish, env } = await start();
    const url = await publish(Repo.create(MONEY, `--object-format=${format}`));
    const cwd = workspace({ "money/m.proto": proto("money").replace("message M", "message N") });
    expect(await machine(env).run(cwd, `breaking --against ${url}#format=git,branch=main`)).toMatchObject({
      exit: 100,
    });
  });

  test("a wrong login and an unknown server are named", async () => {
    const { publish, env, strangers } = await start();
    const cwd = app(await publish(Repo.create(MONEY)));
    for (const [change, cause] of strangers)
      expect(await machine({ ...env, ...change } as never).run(cwd, "dep update")).toMatchObject(failure(cause));
  });
});

test("a relative address starts at the server's repository, and protocol 0 serves SHA-256", async () => {
  const { url, env } = await startSshd();
  const units = Repo.create({ "units/u.proto": proto("units") }, "--object-format=sha256");
  const money = Repo.create({
    "money/m.proto": proto("money", "units/u.proto"),
    "strop.yaml": stropYaml({ git: "../units" }),
  });
  units.git("clone", "--bare", ".", join(dirname(money.path), "units"));
  const old = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "protocol.version", GIT_CONFIG_VALUE_0: "0" };
  expect(await machine({ ...env, ...old }).run(app(url(money.path)), "dep update")).toEqual(OK);
});

test("a schema that git-lfs stores is named as a pointer", async () => {
  const money = Repo.create({});
  money.git("lfs", "install", "--local");
  money.git("lfs", "track", "*.proto");
  money.commit(MONEY);
  const pointer = { exit: 100, stderr: expect.stringContaining("Git LFS pointer") };
  expect(await machine().run(app(money.url), "dep update")).toMatchObject(pointer);
  expect(await machine().run(money.path, "build .git")).toMatchObject(pointer);
  expect(await machine().run(money.path, "build")).toEqual(OK);
});
