// The files that `format` works on, and what becomes of them.

import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { Failure } from "../../system/failure.js";
import type { Input } from "../../workspace/input/input.js";
import { parseReference } from "../../workspace/input/parse-reference.js";
import { isLocalReference } from "../../workspace/input/reference.js";
import { readBytes } from "../../workspace/module-files.js";
import { loadFileWorkspaces } from "../../workspace/open/file-arguments.js";
import { type LoadOptions, loadWorkspace } from "../../workspace/open/workspace.js";
import { selectTargets } from "../../workspace/targets.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type FormattedFile, formatBytes } from "./formatted-file.js";

export interface FormatTarget {
  /** The path that imports name. */
  readonly path: string;
  readonly displayPath: string;
  /** Whether `displayPath` leads to the file, as it does not in an archive, a commit or a registry module. */
  readonly isOnDisk: boolean;
  read(): Uint8Array;
}

export interface FormattedTarget extends FormattedFile {
  readonly target: FormatTarget;
  readonly before: Uint8Array;
}

/** The files of one input, or several .proto files. No dependency is fetched, as formatting reads no imports. */
export async function findTargets(references: readonly string[], given: LoadOptions): Promise<FormatTarget[]> {
  const options = { ...given, skipsDependencies: true };
  const first = references[0] || ".";
  const reference = parseReference(first);
  if (reference.format === "protofile" && reference.includePackageFiles) {
    throw new Failure(`${reference.path}: include_package_files does not apply to formatting`);
  }
  const { workspaces, warnings } =
    references.length > 1 || reference.format === "protofile"
      ? await loadFileWorkspaces(references, options)
      : { workspaces: [await loadWorkspace(first, options)], warnings: [] };
  for (const warning of warnings) options.warn?.(warning);
  const isLocal = isLocalReference(reference);
  return workspaces.flatMap((workspace) => targetsOf(workspace, isLocal && !workspace.input.published));
}

/** The files of an input that is open already. */
export async function targetsIn(input: Input, options: LoadOptions): Promise<FormatTarget[]> {
  return targetsOf(await loadWorkspace(input, { ...options, skipsDependencies: true }), false);
}

function targetsOf(workspace: Workspace, isOnDisk: boolean): FormatTarget[] {
  return selectTargets(workspace, { mayExcludeAll: true }).map((file) => ({
    path: file.path,
    displayPath: file.displayPath,
    isOnDisk,
    read: () => readBytes(file),
  }));
}

/** Formats a file at a time. After the last, throws a `CompileFailure` with the syntax errors of them all. */
export function* formatTargets(targets: readonly FormatTarget[]): Generator<FormattedTarget> {
  const errors: Diagnostic[] = [];
  for (const target of targets) {
    const before = target.read();
    try {
      yield { target, before, ...formatBytes(target.displayPath, before) };
    } catch (error) {
      if (!(error instanceof CompileFailure)) throw error;
      errors.push(...error.diagnostics);
    }
  }
  if (errors.length > 0) throw new CompileFailure(errors);
}
