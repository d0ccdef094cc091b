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

/** Code that defines `respond(text)`, which writes a short text to `FILE.txt`, for the request's first file. */
export const RESPOND = `
  async function respond(text) {
    const request = Buffer.concat(await process.stdin.toArray());
    const field = (tag, bytes) => Buffer.concat([Buffer.from([tag, bytes.length]), bytes]);
    const name = Buffer.from(request.subarray(2, 2 + request[1]) + ".txt");
    process.stdout.write(field(122, Buffer.concat([field(10, name), field(122, Buffer.from(String(await text)))])));
  }`;
