import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { protocScript } from "../../support/protoc.js";

export function protoc(cwd: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, HOME: cwd };
  return spawnSync(process.execPath, [protocScript, ...args], { cwd, env, encoding: "utf8" });
}

/** Runs a built plugin. `findings` are `path:line:RULE`, unless the parameters ask for another format. */
export function check(kind: "lint" | "breaking", cwd: string, parameters: object | string, ...args: string[]) {
  const parameter =
    typeof parameters === "string" ? parameters : JSON.stringify({ error_format: "json", ...parameters });
  const name = `protoc-gen-strop-${kind}` as const;
  const flags = [`--plugin=${name}=${resolve(manifest.bin[name])}`, `--strop-${kind}_out=.`];
  const { status, stderr } = protoc(cwd, ...flags, ...(parameter ? [`--strop-${kind}_opt=${parameter}`] : []), ...args);
  const findings = (stderr.match(/\{.*"start_line".*\}/g) ?? [])
    .map((line) => JSON.parse(line))
    .map(({ path = "", start_line, type }) => `${path}:${start_line}:${type}`);
  return { status, stderr, findings };
}

export const using = (...use: string[]) => ({ input_config: { version: "v2", lint: { use } } });
