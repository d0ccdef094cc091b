import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strop, workspace } from "../support/cli.js";
import { filesIn } from "../support/files.mjs";

const SCRIPTED = fileURLToPath(new URL("scripted-plugin.mjs", import.meta.url));

export const recorder = { local: [process.execPath, SCRIPTED], out: "gen" };
export const responding = (response: object) => ({ ...recorder, local: [...recorder.local, JSON.stringify(response)] });
export const writing = (files: Record<string, string>) =>
  responding({ file: Object.entries(files).map(([name, content]) => ({ name, content })) });
export const script = (code: string) => ({ local: [process.execPath, "-e", code], out: "gen" });

export function project(files: Record<string, string> = {}) {
  return workspace({ "proto/a.proto": 'syntax = "proto3"; message A {}', ...files });
}

export function generate(cwd: string, plugins: object[], ...args: string[]) {
  const template = JSON.stringify({ version: "v2", plugins });
  return strop(["generate", "--template", template, ...args], { cwd, env: { PATH: process.env.PATH ?? "" } });
}

export const outputsIn = (cwd: string, folder = "gen") => filesIn(join(cwd, folder));
