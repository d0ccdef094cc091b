// Changes one host's entry in .netrc, and leaves every other byte as it is.
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "../../system/decode.js";
import type { Environment } from "../../system/environment.js";
import { Failure } from "../../system/failure.js";
import { type Login, NETRC_ITEM, netrcPath, readNetrc } from "../../system/net/netrc.js";
import { restoreTorn } from "../../system/output/in-place.js";
import { replaceFiles } from "../../system/output/replace.js";

export function findNetrc(env: Environment, cwd: string): string {
  const path = netrcPath(env);
  if (path === undefined) throw new Failure("there is no home folder to keep .netrc in; set NETRC to a file's path");
  return resolve(cwd, path);
}

/** The login's parts must be ASCII words. */
export function saveLogin(path: string, host: string, login: Login): void {
  const { text, write } = open(path);
  write(withEntry(withoutEntries(text, host), host, login));
}

/** Whether there was one. */
export function removeLogin(path: string, host: string): boolean {
  const { text, write } = open(path);
  const rest = withoutEntries(text, host);
  if (rest !== text) write(rest);
  return rest !== text;
}

function open(path: string): { readonly text: string; write(text: string): void } {
  restoreTorn([dirname(path)]);
  const saved = readNetrc(path);
  const asRead = saved.length > 0 || existsSync(path) ? saved : null;
  const decoded = decodeText(saved);
  // UTF-16 becomes UTF-8, which other programs can read too.
  const bytes = decoded.encoding.startsWith("utf-16") ? Buffer.from(decoded.text) : saved;
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  return {
    text: bytes.toString(encoding),
    write: (text) =>
      replaceFiles([{ path, content: Buffer.from(text, encoding), isPrivate: true, asRead }], { cwd: "." }),
  };
}

/** Earlier versions of buf also saved the token for `go.HOST`. */
function withoutEntries(text: string, host: string): string {
  const names = [host, `go.${host}`].map((name) => name.toLowerCase());
  const spans: [start: number, end: number][] = [];
  let isInside = false;
  for (const match of text.matchAll(NETRC_ITEM)) {
    const [item, isDefault, keyword, quoted, plain] = match;
    if (isDefault || keyword === "machine") isInside = names.includes((plain ?? quoted ?? "").toLowerCase());
    if (isInside && keyword) spans.push([match.index, match.index + item.length]);
  }
  return spans.reduceRight((rest, [start, end]) => {
    const [before, after] = [rest.slice(0, start), rest.slice(end).replace(/^[ \t]+/, "")];
    const emptiesLine = /(^|\n)[ \t]*$/.test(before) && /^(\r?\n|$)/.test(after);
    return emptiesLine ? before.replace(/[ \t]*$/, "") + after.replace(/^\r?\n/, "") : before + after;
  }, text);
}

/** It goes before `default`, after which some programs read no further. */
function withEntry(text: string, host: string, { login, password }: Login): string {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const items = [...text.matchAll(NETRC_ITEM)];
  const position = items.find(([, isDefault]) => isDefault)?.index ?? text.length;
  let before = text.slice(0, position);
  if (/[^\n]$/.test(before)) before += newline;
  // A macro runs on until an empty line.
  const last = items.findLast(({ index }) => index < position);
  if (last?.[0].startsWith("macdef") && !/\n\r?\n$/.test(last[0])) before += newline;
  return before + [`machine ${host}`, `  login ${login}`, `  password ${password}`, text.slice(position)].join(newline);
}
