// Several .proto files in place of one input, as lint-staged and pre-commit pass them.

import { Failure } from "../../system/failure.js";
import { workspaceIn } from "../configure.js";
import { parseReference } from "../input/parse-reference.js";
import { nameOf } from "../input/reference.js";
import { isTargetable } from "../module-files.js";
import { isVendored } from "../vendored.js";
import type { Workspace } from "../workspace.js";
import { openInput } from "./input.js";
import { type LoadOptions, loadWorkspace } from "./workspace.js";

export interface FileWorkspaces {
  /** `selectTargets` gives the named files of each. */
  readonly workspaces: readonly Workspace[];
  /** About the files that were left out. */
  readonly warnings: readonly string[];
}

/** Sorts files into their workspaces. A hook passes whatever changed, so a file that no module takes is left out. */
export async function loadFileWorkspaces(files: readonly string[], options: LoadOptions): Promise<FileWorkspaces> {
  const [only] = files;
  if (only !== undefined && files.length === 1) return loadOne(only, options);
  const rootsByFolder = new Map<string, string>();
  const groups = new Map<string, { readonly first: string; readonly paths: Set<string> }>();
  for (const file of files) {
    const reference = parseReference(file);
    const input = reference.format === "protofile" ? await openInput(file, options) : undefined;
    if (!input?.protoFile) {
      throw new Failure(`${nameOf(reference)}: give one input, or several .proto files; this is not a .proto file`);
    }
    if (input.protoFile.includePackageFiles) throw new Failure(`${file}: include_package_files needs a single input`);
    const root = rootsByFolder.get(input.folder) ?? workspaceIn(input, options).root;
    rootsByFolder.set(input.folder, root);
    const group = groups.get(root) ?? { first: file, paths: new Set() };
    groups.set(root, group);
    group.paths.add(input.protoFile.path);
  }

  const workspaces: Workspace[] = [];
  const warnings: string[] = [];
  for (const { first, paths } of groups.values()) {
    const workspace = await loadWorkspace(first, options);
    const taken: string[] = [];
    for (const path of paths) {
      if (isTaken(workspace, path)) taken.push(path);
      else warnings.push(skipped(workspace, path));
    }
    if (taken.length > 0) workspaces.push({ ...workspace, selection: { paths: taken, excludePaths: [] } });
  }
  return { workspaces, warnings };
}

/** Unlike one of several, it may have options, such as include_package_files. */
async function loadOne(reference: string, options: LoadOptions): Promise<FileWorkspaces> {
  const workspace = await loadWorkspace(reference, options);
  const path = workspace.input.protoFile?.path;
  const isSkipped = path !== undefined && (isVendored(path) || !isTaken(workspace, path));
  return isSkipped
    ? { workspaces: [], warnings: [skipped(workspace, path)] }
    : { workspaces: [workspace], warnings: [] };
}

function isTaken({ modules }: Workspace, path: string): boolean {
  return modules.some((module) => isTargetable(module, path));
}

function skipped({ input }: Workspace, path: string): string {
  return `${input.display(path)}: skipped, as it is excluded or in no module`;
}
