import { strop } from "../../../support/cli.js";
import { gitEnv, Repo } from "../../../support/git.js";

export const V1 = "version: v1\n";
export const V2 = "version: v2\n";
export const PASSES = { exit: 0, rules: [], stderr: "" };
export const CHANGED = { exit: 100, rules: ["FIELD_SAME_TYPE"] };
export const DELETED = { exit: 100, rules: ["FILE_NO_DELETE"] };

export const modules = (...paths: string[]) => `${V2}modules:\n${paths.map((path) => `  - path: ${path}\n`).join("")}`;

/** A file with one message, in a package of its own. */
export function schema(name: string, type = "int32", ...imports: string[]) {
  const head = imports.map((path) => `import "${path}";\n`).join("");
  return `syntax = "proto3";\npackage ${name};\n${head}message M { ${type} id = 1; }\n`;
}

/** A repository with these files on main, and a branch checked out. */
export function branched(files: Record<string, string>, submodules: Record<string, Repo> = {}) {
  const repo = Repo.create(files);
  for (const [path, { url }] of Object.entries(submodules)) repo.git("submodule", "add", url, path);
  repo.commit({});
  repo.git("checkout", "-b", "topic");
  repo.commit({});
  return repo;
}

export async function verdict(cwd: string, line = "--base", env = {}) {
  const args = ["breaking", "--offline", "--error-format=json", ...line.split(" ")];
  const { exit, stdout, stderr } = await strop(args, { cwd, env: { ...gitEnv, ...env } });
  const rules = stdout.split("\n").flatMap((each) => (each ? JSON.parse(each).type : []));
  return { exit, rules, stderr };
}
