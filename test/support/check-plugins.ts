import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strop, workspace } from "./cli.js";

export const PLUGIN_SCRIPT = fileURLToPath(new URL("check-plugin.mjs", import.meta.url));
export const NODE = process.execPath;
export const SCHEMA = 'syntax = "proto3";\npackage a;\nmessage M {\n  string x = 1;\n}\n';

/** A `plugins` entry for check-plugin.mjs, which follows the script in this file. */
export function plugin(script = "p.json", options?: object) {
  return { plugin: [NODE, PLUGIN_SCRIPT, script], options };
}

export function config(keys: object = {}): string {
  return JSON.stringify({ version: "v2", plugins: [plugin()], ...keys });
}

/** A workspace whose plugin follows `script`. In what `run` gives, the plugin is called "node". */
export function pluginWorkspace(script: object, files: Record<string, string | Uint8Array>) {
  const cwd = workspace({ "p.json": JSON.stringify({ log: "requests", calls: "calls", ...script }), ...files });
  const lines = (name: string) =>
    existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8").trim().split("\n") : [];
  const shorten = (text: string) => text.replaceAll(JSON.stringify(NODE), '"node"').replaceAll(NODE, "node");
  return {
    cwd,
    calls: () => lines("calls"),
    requests: () => lines("requests").map((line) => JSON.parse(line)),
    async run(...args: string[]) {
      const { exit, stdout, stderr } = await strop(args, { cwd, env: { PATH: process.env.PATH ?? "" } });
      return { exit, stdout: shorten(stdout), stderr: shorten(stderr) };
    },
  };
}
