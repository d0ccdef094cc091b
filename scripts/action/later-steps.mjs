// What the job's later steps get: the commands, the registry's token and the action's outputs.
import { existsSync, mkdtempSync } from "node:fs";
import { delimiter, join } from "node:path";
import { temporaryFolder } from "./folders.mjs";
import { ActionFailure, isOn } from "./inputs.mjs";
import { appendTo, setIn } from "./runner.mjs";
import { registryLogin, strop } from "./strop.mjs";

export function equipLaterSteps() {
  const folder = mkdtempSync(join(temporaryFolder, "strop-bin-"));
  const [, bufPath] = ["strop", "buf"].map((name) => writeAlias(folder, name));
  // A workflow that has installed buf, and only asks for checks, goes on running that buf.
  if (isOn("setup_only") || !hasBuf()) appendTo("GITHUB_PATH", `${folder}\n`);
  setIn("GITHUB_ENV", registryLogin());
  setIn("GITHUB_OUTPUT", { buf_version: strop(["--version"], folder, "buf").lines[0], buf_path: bufPath });
}

/** Gives the file that the system's own shell runs. */
function writeAlias(folder, name) {
  const { status, lines, notes } = strop(["alias", `--name=${name}`, folder], folder);
  if (status !== 0) throw new ActionFailure(notes.map(({ message }) => message).join("\n"));
  return lines.at(-1);
}

function hasBuf() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.some((folder) => ["buf", "buf.exe"].some((name) => existsSync(join(folder, name))));
}
