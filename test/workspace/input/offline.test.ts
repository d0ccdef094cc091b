import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { gitEnv, Repo, serve } from "../../support/git.js";
import { proto } from "../../support/registry/samples.js";

const offline = (cwd: string, args: string) => strop([...args.split(" "), "--offline"], { cwd, env: gitEnv });
const refusal = (text: string) => ({ exit: 1, stderr: expect.stringMatching(`${text}.*--offline forbids`) });

test("no command opens a remote input", async () => {
  const { url, host, logins } = await serve(Repo.create({ "a.proto": proto("a") }));
  const cwd = workspace({
    "a.proto": proto("a"),
    "buf.gen.yaml": `version: v2\nplugins: [{local: [node], out: gen}]\ninputs: [{git_repo: "${url}"}]\n`,
  });
  const commands = ["build", "lint", "check", "format", "stats", "ls-files", "dep graph", "export -o out", "generate"];
  for (const input of [url, `http://${host}/a.tar.gz`, `http://${host}/a.zip`, `${host}/acme/money`]) {
    for (const command of [...commands, "breaking --against", "convert --type a.M"]) {
      expect(await offline(cwd, `${command} ${input}`), `${command} ${input}`).toMatchObject(refusal(host));
    }
  }
  for (const command of ["generate", `build http://${host}/a.binpb`, `convert --type a.M --from http://${host}/m.json`])
    expect(await offline(cwd, command), command).toMatchObject(refusal(host));
  expect(logins).toEqual([]);
});

describe("a clone fetches nothing", () => {
  async function cloneOfTopic(...flags: string[]) {
    const origin = Repo.create({ "a.proto": proto("a") });
    origin.git("checkout", "-b", "topic");
    origin.commit({ "a.proto": `${proto("a")}message N {}\n` });
    const clone = origin.clone(...flags);
    const { url, logins } = await serve(origin);
    clone.git("remote", "set-url", "origin", url);
    return { cwd: clone.path, logins };
  }

  test.each([
    [["--single-branch"], "--base main", 'lacks "main"'],
    [["--depth=1", "--no-single-branch"], "--base main", 'history back to where HEAD left "origin/main"'],
    [["--filter=blob:none"], "--base main", 'content of "a.proto"'],
    [["--filter=blob:none"], "--against .git#ref=HEAD~1", 'content of "a.proto"'],
    [["--filter=tree:0"], "--against .git#ref=HEAD~1", "tree of commit"],
  ])("cloned with %s, for %s", async (flags, args, missing) => {
    const { cwd, logins } = await cloneOfTopic(...flags);
    expect(await offline(cwd, `breaking ${args}`)).toMatchObject(refusal(missing));
    expect(logins).toEqual([]);
  });

  test("and a whole one needs nothing", async () => {
    const { cwd, logins } = await cloneOfTopic();
    expect(await offline(cwd, "breaking --base main")).toEqual({ exit: 0, stdout: "", stderr: "" });
    expect(logins).toEqual([]);
  });
});
