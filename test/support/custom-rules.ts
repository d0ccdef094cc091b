import { strop, workspace } from "./cli.js";

export const HEADER = 'syntax = "proto3";\npackage a;\n';

/** A workspace whose one built-in rule of each kind finds nothing in the tests' schemas. */
export function filesWith(module: string, files: Record<string, string> = {}) {
  return {
    "buf.yaml": "version: v2\nlint: {use: [PACKAGE_DEFINED]}\nbreaking: {use: [FILE_SAME_PACKAGE]}\n",
    "strop.yaml": "version: v1\nrules: [./rule.js]\n",
    "rule.js": module,
    "a.proto": `${HEADER}message M {}\n`,
    ...files,
  };
}

/** A module with the one rule `MINE`. */
export function rule(members: string) {
  return `export default { id: "MINE", purpose: "All is well.", ${members} };`;
}

export const REPORTS_MESSAGES = 'message(m, { report }) { report({ message: "Found " + m.name }); }';

export function runWith(module: string, files: Record<string, string> = {}, args = "lint") {
  return strop(args.split(" "), { cwd: workspace(filesWith(module, files)) });
}

export function compareWith(module: string, before: Record<string, string>, after: Record<string, string>) {
  return strop(["breaking", "--against", workspace(before)], { cwd: workspace(filesWith(module, after)) });
}

export function messagesOf({ stdout }: { stdout: string }) {
  return [...stdout.matchAll(/^.*?:\d+:\d+:(.*)$/gm)].map(([, message]) => message);
}
