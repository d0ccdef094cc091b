import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { strop, workspace } from "../../../support/cli.js";

export const NAME = "strop.baseline.yaml";
export const CLEAN = { exit: 0, stdout: "", stderr: "" };
export const proto = (body: string) => `syntax = "proto3";\npackage p;\n${body}\n`;
export const config = (rules: string, modules = "[{path: .}]") =>
  `{version: v2, modules: ${modules}, lint: {use: [${rules}]}}`;

export function project(files: Record<string, string | Uint8Array>, folder = ".") {
  const cwd = join(workspace(files), folder);
  const run = (...args: string[]) => strop(args, { cwd });
  const text = () => readFileSync(join(cwd, NAME), "utf8");
  const write = (path: string, content: string) => writeFileSync(join(cwd, path), content);
  const elements = (kind = "lint") => (parse(text())[kind] ?? []).map(({ element }) => element);
  return { cwd, run, text, write, elements };
}

export const AGAINST = ["breaking", "--against=../old"];
const filesOf = (side, files) =>
  Object.entries(typeof files === "string" ? { "a.proto": files } : files).map(([path, text]: [string, string]) => [
    `${side}/${path}`,
    path.endsWith(".proto") && !text.startsWith("syntax") ? proto(text) : text,
  ]);
export const sides = (old, now) => project(Object.fromEntries([...filesOf("old", old), ...filesOf("new", now)]), "new");
