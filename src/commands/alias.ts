import { chmodSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt } from "../system/errors.js";
import { Failure } from "../system/failure.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { choiceFlag } from "./frame/flags.js";
import { PROGRAM_NAMES } from "./frame/identity.js";

const MARK = "Written by strop alias.";

export const command = defineCommand({
  details:
    "Scripts and editors that call buf then run Strop, once the folder is on their PATH. " +
    "Only an earlier alias is ever replaced. To undo it, delete the files that it prints.",
  arguments: ["<folder>"],
  flags: { name: choiceFlag("name", PROGRAM_NAMES, "The alias's name (buf by default)") },
  async run([folder = ""], { name = "buf" }, { cwd, script, stdout }): Promise<number> {
    if (script === undefined) throw new Failure("an alias needs the strop command");
    const entry = join(dirname(realpathSync(script)), `${name}.js`);
    const path = resolve(cwd, folder, name);
    const isWindows = process.platform === "win32";
    // Git Bash runs the first, and Windows' own shells the second.
    const files = [
      { path, content: shellScript(entry) },
      ...(isWindows ? [{ path: `${path}.cmd`, content: batchFile(entry) }] : []),
    ];
    // Windows prefers an .exe, which would go on answering.
    const taken = [...files.map((file) => file.path), ...(isWindows ? [`${path}.exe`] : [])].find(isOtherProgram);
    if (taken) throw new Failure(`${taken} already exists, and was left as it is; remove it, or choose another folder`);
    replaceFiles(files, { cwd, createFolders: true });
    attempt("write", path, () => chmodSync(path, 0o755));
    stdout.write(files.map((file) => `${file.path}\n`).join(""));
    return EXIT_OK;
  },
});

function isOtherProgram(path: string): boolean {
  return attempt("write", path, () => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats !== undefined && !(stats.isFile() && readFileSync(path).subarray(0, 100).includes(MARK));
  });
}

/** An editor's PATH often lacks Node, so both scripts take this Node for as long as it exists. */
function shellScript(entry: string): string {
  const quoted = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;
  return `#!/bin/sh
# ${MARK}
node=${quoted(process.execPath)}
[ -x "$node" ] || node=node
exec "$node" ${quoted(entry)} "$@"
`;
}

function batchFile(entry: string): string {
  const escaped = (path: string): string => path.replaceAll("%", "%%");
  return `@echo off
rem ${MARK}
setlocal
set "STROP_NODE=${escaped(process.execPath)}"
if not exist "%STROP_NODE%" set "STROP_NODE=node"
"%STROP_NODE%" "${escaped(entry)}" %*
`.replaceAll("\n", "\r\n");
}
