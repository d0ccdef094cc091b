// Notes what a plugin does through `node:fs`.
import fs from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Note } from "../protocol.js";
import { beforeCalls, type Notes } from "./notes.js";

/** By the function's name without `Sync`. Any other that is given a path has effects that are not followed. */
const KINDS: Readonly<Record<string, Note[0]>> = {
  readFile: "content",
  createReadStream: "content",
  readdir: "content",
  opendir: "content",
  stat: "stats",
  lstat: "stats",
  access: "place",
  exists: "place",
  readlink: "place",
  realpath: "place",
  writeFile: "written",
  appendFile: "written",
  createWriteStream: "written",
  mkdir: "written",
};

const LAST_STANDARD_STREAM = 2;
const STANDARD_STREAM = /^\/(dev\/(stdin|stdout|stderr|null)|(dev|proc\/self)\/fd\/[012])$/;

export function observeFiles(notes: Notes): void {
  const observe = (owner: object, member: string, name: string): void =>
    beforeCalls(owner, member, ([target, options]) => {
      if (name === "fstat" && Number(target) > LAST_STANDARD_STREAM) notes.add("unseen", name);
      const path = pathOf(target);
      if (path === undefined || STANDARD_STREAM.test(path)) return;
      for (const kind of kindsOf(name, options)) notes.add(kind, path);
    });
  for (const owner of [fs.realpath, fs.realpathSync]) observe(owner, "native", "realpath");
  for (const owner of [fs, fs.promises]) {
    for (const member of Object.keys(owner))
      if (/^[a-z]/.test(member)) observe(owner, member, member.replace(/Sync$/, ""));
  }
}

/** Nothing for a descriptor, which was noted when it was opened. */
function pathOf(target: unknown): string | undefined {
  if (typeof target === "string" || target instanceof Uint8Array) return absolute(Buffer.from(target).toString());
  return target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : undefined;
}

/** Except on Windows, ".." after a link leads up from the link's target, so it cannot be folded away. */
function absolute(path: string): string {
  if (sep !== "/" || !path.includes("..")) return resolve(path);
  return isAbsolute(path) ? path : `${process.cwd()}/${path}`;
}

function kindsOf(name: string, options: unknown): Note[0][] {
  if (name === "open") {
    const flags = typeof options === "string" || typeof options === "number" ? String(options) : "r";
    if (/^(rs?|0)$/.test(flags)) return ["content"];
    return /^[aw]s?$/.test(flags) ? ["written"] : ["content", "written"];
  }
  const kind = KINDS[name] ?? "unseen";
  const isDeepListing = kind === "content" && (options as { recursive?: boolean } | null | undefined)?.recursive;
  return [isDeepListing ? "unseen" : kind];
}
