import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../decode.js";
import type { Environment } from "../environment.js";
import { Failure } from "../failure.js";

export interface Login {
  readonly login: string;
  readonly password: string;
}

/** `$NETRC`, or the file in the home folder. */
export function netrcPath(env: Environment): string | undefined {
  if (env.NETRC) return env.NETRC;
  const [home, name] = process.platform === "win32" ? [env.USERPROFILE, "_netrc"] : [env.HOME, ".netrc"];
  return home ? join(home, name) : undefined;
}

/**
 * The entry for a host, or for the first of its spellings that has one, or else the `default` entry.
 * With `user`, entries for other users are passed over.
 */
export function netrcLogin(host: string | readonly string[], env: Environment, user?: string): Login | undefined {
  const path = netrcPath(env);
  if (path === undefined) return undefined;
  const entries = parseNetrc(decodeText(readNetrc(path)).text).filter(
    (fields) => !user || (fields.get("login") ?? user) === user,
  );
  const [entry] = [host, undefined]
    .flat()
    .flatMap((name) => entries.filter((fields) => fields.get("machine")?.toLowerCase() === name?.toLowerCase()));
  return entry && { login: entry.get("login") ?? user ?? "", password: entry.get("password") ?? "" };
}

export function readNetrc(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return Buffer.alloc(0);
    throw new Failure(`${path}: cannot be read (${code})`);
  }
}

/** A comment, a macro (which ends at an empty line), the word `default`, or a keyword with its value. */
export const NETRC_ITEM =
  /#.*|macdef\s[\s\S]*?(?:\n[ \t]*\r?\n|\r\r|$)|(default)(?!\S)|(\S+)\s+(?:"((?:[^"\\\n]|\\.)*)"(?!\S)|(\S+))/g;

function parseNetrc(text: string): Map<string, string>[] {
  const entries: Map<string, string>[] = [];
  for (const [, isDefault, keyword, quoted, plain] of text.matchAll(NETRC_ITEM)) {
    if (isDefault || keyword === "machine") entries.push(new Map());
    if (keyword) entries.at(-1)?.set(keyword, plain ?? quoted?.replace(/\\(.)/g, "$1") ?? "");
  }
  return entries;
}
