import { strop, workspace } from "../../../support/cli.js";
import { gitEnv } from "../../../support/git.js";
import { proto } from "../../../support/registry/samples.js";

export const MONEY = { "money/m.proto": proto("money") };
export const APP = { "a.proto": proto("a", "money/m.proto"), "buf.yaml": "version: v2\n" };
export const MINIMAL = "version: v2\nlint: {use: [FIELD_LOWER_SNAKE_CASE]}\n";
export const UNTIDY = 'syntax = "proto3";\npackage money;\nmessage M { int32   Bad = 1; }\n';

export const stropYaml = (...deps: object[]) => `version: v1\ndeps: ${JSON.stringify(deps)}\n`;

/** Runs Strop with a cache that starts empty and lasts for the test. */
export function machine(env: Record<string, string> = {}) {
  const cache = workspace();
  const run = (cwd: string, args: string) =>
    strop(args.split(" "), { cwd, env: { ...gitEnv, BUF_CACHE_DIR: cache, ...env } });
  const imported = async (cwd: string, flag = "--include-imports") =>
    (await run(cwd, `ls-files ${flag} --format import`)).stdout
      .split("\n")
      .filter((path) => /^(?!google\/protobuf)./.test(path));
  return { cache, run, imported };
}
