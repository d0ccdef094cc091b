// Why an import is missing, and what in the set-up would cure that. It works only after an error.
import { posix } from "node:path";
import { formatModuleName } from "../config/module-name.js";
import { Failure } from "../system/failure.js";
import { cleanPath, isWithin, joinPath, pathFrom, upwards } from "../system/paths.js";
import { groupBy } from "../system/util/group-by.js";
import { isConfigured } from "./config-files.js";
import { isInstalled } from "./exclusions.js";
import { findFiles } from "./module-files.js";
import { importableModules } from "./sources.js";
import { isVendored } from "./vendored.js";
import { wellKnownModuleOf } from "./well-known-modules.js";
import type { Workspace } from "./workspace.js";

const UPDATE = 'run "strop dep update"';
/** Without a config, the root may be a whole home folder. */
const MOST_FOLDERS = 5000;
const PACKAGE_ROOTS = [".", "proto", "protos"];

export function missingImportNotes(workspace: Workspace): (importer: string, path: string) => string | undefined {
  let byName: Map<string, string[]> | undefined;
  const namesakesOf = (path: string): string[] => {
    byName ??= groupBy(schemasBelowRoot(workspace), (each) => [posix.basename(each)]);
    return byName.get(posix.basename(path)) ?? [];
  };
  return (importer, path) => {
    const importable = importableModules(workspace);
    const form = ["NFC", "NFD"].find((each) => findFiles(importable, path.normalize(each)).length > 0);
    if (form) return `a file has this path with its accents encoded another way, as ${form}; rename it`;
    const present = new Set(importable.map(({ identity }) => identity && formatModuleName(identity)));
    const unpinned = workspace.deps.map(formatModuleName).filter((name) => !present.has(name));
    if (unpinned.length > 0) return `no buf.lock pins ${unpinned.join(", ")}; ${UPDATE}`;
    const owner = workspace.dependencies.find((module) => module.external && findFiles([module], importer).length > 0);
    if (owner) return `${owner.name} needs it; ${UPDATE} for what that brings along, or list the source under "deps"`;
    // The warning about its folder has the cure.
    if (isInstalled(importer) || cleanPath(path) !== path) return undefined;
    return (
      rootNote(workspace, path, namesakesOf(path)) ??
      wellKnownNote(workspace, path, present) ??
      packageNote(workspace, path)
    );
  };
}

function schemasBelowRoot({ input: { tree }, root }: Workspace): string[] {
  let entered = 0;
  const entersFolder = (folder: string): boolean =>
    (folder === root || !(/^(\.|node_modules$|bazel-)/.test(posix.basename(folder)) || isVendored(folder))) &&
    entered++ < MOST_FOLDERS;
  try {
    return tree.walk(root, { entersFolder, keepsFile: (path) => path.endsWith(".proto") });
  } catch (error) {
    // A folder that cannot be read must not take the place of the error that is being explained.
    if (error instanceof Failure) return [];
    throw error;
  }
}

/** For a file that exists, but under a folder that is no import root. */
function rootNote(workspace: Workspace, path: string, namesakes: readonly string[]): string | undefined {
  const { input, root, modules } = workspace;
  const below = namesakes.flatMap((each) =>
    `/${each}`.endsWith(`/${path}`) ? each.slice(0, -path.length - 1) || "." : [],
  );
  const above = [...upwards(root)].filter((folder) => input.tree.isFile(joinPath(folder, path)));
  // buf/validate/validate.proto is not validate/validate.proto under another root.
  const found = [...below, ...above].find((folder) => !wellKnownModuleOf(joinPath(posix.basename(folder), path)));
  if (found === undefined) return undefined;
  const [file, folder] = [input.display(joinPath(found, path)), `"${input.display(found)}"`];
  if (modules.some(({ roots }) => roots.includes(found))) return `${file} exists, but buf.yaml excludes it`;
  if (!isConfigured(workspace)) {
    const cure = isWithin(found, root) ? '"strop init" writes one' : `run "strop init" there`;
    return `if import paths start at ${folder}, a buf.yaml must say so${input.isLocal ? `; ${cure}` : ""}`;
  }
  const cure = !isWithin(found, root)
    ? "move buf.yaml there"
    : modules.some(({ bufConfig }) => bufConfig.version === "v2")
      ? `list "path: ${pathFrom(root, found)}" under "modules" in buf.yaml`
      : "put buf.yaml there, or list that folder in a buf.work.yaml";
  return `if import paths start at ${folder}, ${cure}`;
}

/** For a file of an installed npm package, at its top or in a folder that is usual for schemas. */
function packageNote({ input: { tree }, root }: Workspace, path: string): string | undefined {
  const installed = joinPath(root, "node_modules");
  const namesIn = (folder: string): string[] => [...(tree.namesIn?.(joinPath(installed, folder)) ?? [])];
  const names = namesIn(".").flatMap((name) =>
    name.startsWith("@") ? namesIn(name).map((each) => `${name}/${each}`) : name,
  );
  for (const npm of names.sort()) {
    const subdir = PACKAGE_ROOTS.find((each) => tree.isFile(posix.join(installed, npm, each, path)));
    if (subdir === undefined) continue;
    const entry = `{npm: "${npm}"${subdir === "." ? "" : `, subdir: ${subdir}`}}`;
    return `a package in node_modules has it; add ${entry} to "deps" in strop.yaml`;
  }
  return undefined;
}

function wellKnownNote(workspace: Workspace, path: string, present: ReadonlySet<unknown>): string | undefined {
  const module = wellKnownModuleOf(path);
  if (!module || present.has(module.name)) return undefined;
  const { name, source } = module;
  if (workspace.input.isLocal && !isConfigured(workspace)) return `it is in ${name}; "strop init" adds that dependency`;
  const entry = Object.entries({ ...source, replaces: name }).map(([key, value]) => `${key}: ${value}`);
  return `it is in ${name}; add that to "deps" in buf.yaml, or {${entry.join(", ")}} to "deps" in strop.yaml, and ${UPDATE}`;
}
