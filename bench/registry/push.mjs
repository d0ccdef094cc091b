import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { bufLock, bufYaml, compare, homeWith, proto, registry, samples } from "./harness.mjs";

const { host } = registry;
const { money, units, extra } = samples;
const CALLS = /Upload|CreateModules/;

const modules = (...entries) =>
  `${bufYaml("v2", money, extra)}modules: ${JSON.stringify(entries.map(([path, name]) => ({ path, name: name && `${host}/me/${name}` })))}`;
const WORKSPACE = {
  "buf.yaml": modules(["z", "app"], ["b", "base"], ["c", "cart"]),
  "buf.lock": bufLock("v2", money, units, extra),
  LICENSE: "Free",
  "z/z.proto": proto("z", "b.proto", "google/protobuf/any.proto"),
  "z/a.proto": proto("a"),
  "z/a/y.proto": proto("y"),
  "z/buf.md": "App",
  "z/README.md": "Not sent",
  "b/b.proto": proto("b", "money/m.proto"),
  "c/c.proto": proto("c", "extra/e.proto"),
};
const older = (version) => ({
  "buf.work.yaml": "version: v1\ndirectories: [a, b]",
  "a/buf.yaml": `${bufYaml(version, money)}name: ${host}/me/app`,
  "a/buf.lock": bufLock(version, money, units),
  "a/a.proto": proto("a", "money/m.proto"),
  "a/README.md": "App",
  "b/b.proto": proto("b"),
});
const unnamed = (...entries) => ({ ...WORKSPACE, "buf.yaml": modules(["z", "app"], ...entries) });

const CASES = [
  [WORKSPACE, "--create"],
  [WORKSPACE, "--create --create-visibility public --create-default-label trunk --label b --label a,b"],
  [WORKSPACE, "z --create --source-control-url https://example.com/1"],
  [WORKSPACE, "c/c.proto --create --tag v2 -t v1"],
  [WORKSPACE, "c --create --draft next"],
  [WORKSPACE, "c --create --branch next"],
  [WORKSPACE, "", 1],
  [WORKSPACE, "--create --tag a --label b", 1],
  [{ ...WORKSPACE, "b/b.proto": "message {" }, "--create", 100],
  [unnamed(["b", "base"], ["c"]), "--create --exclude-unnamed"],
  [unnamed(["b", "base"], ["c"]), "--create", 1],
  [unnamed(["b"]), "--create --exclude-unnamed", 1],
  [older("v1"), "a --create"],
  [older("v1beta1"), "a --create"],
  [older("v1"), "--create", 1],
];
const ORIGINS = [
  "https://me@github.invalid:8443/me/a.git",
  "git@gitlab.invalid:me/a.git",
  "ssh://git@bitbucket.invalid/me/a",
];

export async function checkPush() {
  for (const [files, args, exit] of CASES) await compare(() => homeWith(files), `push ${args}`.trim(), CALLS, exit);
  const gitCases = ORIGINS.map((origin) => [
    origin,
    "push --git-metadata --label x --create --create-default-label main",
  ]);
  gitCases.push([ORIGINS[0], "push .git#subdir=z --create"]);
  for (const [origin, args] of gitCases) {
    const home = checkout(origin);
    await compare(() => home, args, CALLS);
  }
  console.log(`push: the same requests and output in ${CASES.length + gitCases.length} cases`);
}

/** git is told that the address means a folder. */
function checkout(origin) {
  const home = homeWith(WORKSPACE);
  const env = { PATH: process.env.PATH, HOME: home };
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: join(home, "work"), env, stdio: "pipe" });
  git("init", "--initial-branch=main");
  git("add", ".");
  git("commit", "-m", "First");
  git("tag", "-am", "Release", "v1");
  git("clone", "--bare", ".", "../origin.git");
  git("branch", "unpushed");
  git("remote", "add", "origin", origin);
  git("config", `url.${join(home, "origin.git")}.insteadOf`, origin);
  return home;
}
