// The files that `format` works on, and what becomes of them.

import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { type BuildOptions, selectIn } from "../../engine/inputs.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { taskOf } from "../../engine/task.js";
import { Failure } from "../../system/failure.js";
import { joinPath } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Input } from "../../workspace/input/input.js";
import { parseReference } from "../../workspace/input/parse-reference.js";
import { isLocalReference } from "../../workspace/input/reference.js";
import { loadFileWorkspaces } from "../../workspace/open/file-arguments.js";
import { settingsAbove } from "../../workspace/open/settings-above.js";
import { loadWorkspace } from "../../workspace/open/workspace.js";
import { selectTargets } from "../../workspace/targets.js";
import type { Workspace } from "../../workspace/workspace.js";
import { formatBytes } from "./formatted-file.js";
import { indentOf } from "./indent.js";
import { checkIgnoredIds, sparedFromFormat } from "./spared.js";
import { FORMAT_TASK, Verdict } from "./task.js";

export interface FormatTarget {
  /** The path that imports name. */
  readonly path: string;
  readonly displayPath: string;
  /** Whether `displayPath` leads to the file, as it does not in an archive, a commit or a registry module. */
  readonly isOnDisk: boolean;
  /** Whether strop.yaml keeps it as it is. */
  readonly isSpared: boolean;
  readonly indent: string;
  /** Absent for text that is in no workspace. */
  readonly snapshot?: Snapshot;
  read(): Uint8Array;
}

export interface FormattedTarget {
  readonly target: FormatTarget;
  /** Absent when the file is formatted as it is. */
  readonly changed: Buffer | undefined;
}

/** The files of one input, or several .proto files. No dependency is fetched, as formatting reads no imports. */
export async function findTargets(references: readonly string[], given: BuildOptions): Promise<FormatTarget[]> {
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
  const lists = workspaces.map((workspace) => targetsOf(workspace, isLocal && !workspace.input.published, options));
  return (await Promise.all(lists)).flat();
}

/** The files of an input that is open already. */
export async function targetsIn(input: Input, options: BuildOptions): Promise<FormatTarget[]> {
  return targetsOf(await loadWorkspace(input, { ...options, skipsDependencies: true }), false, options);
}

/** Text that stands for the file at `path`, which is not opened. */
export async function targetFor(path: string, bytes: Uint8Array, options: BuildOptions): Promise<FormatTarget> {
  const above = await settingsAbove(path, options);
  const isSpared = (await sparedFromFormat(above))(above.path);
  return { path, displayPath: path, isOnDisk: false, isSpared, indent: indentOf(above), read: () => bytes };
}

async function targetsOf(workspace: Workspace, isOnDisk: boolean, options: BuildOptions): Promise<FormatTarget[]> {
  await checkIgnoredIds(workspace, options);
  const isSpared = await sparedFromFormat(workspace);
  const indent = indentOf(workspace);
  const { targets, compilation: snapshot } = selectIn(
    workspace,
    options,
    selectTargets(workspace, { mayExcludeAll: true }),
  );
  return targets.map(({ root, path, displayPath }) => ({
    path,
    displayPath,
    isOnDisk,
    isSpared: isSpared(joinPath(root, path)),
    indent,
    snapshot,
    read: () => snapshot.files.bytesAt(path),
  }));
}

/** Throws a `CompileFailure` with the syntax errors of all the files. */
export async function formatTargets(targets: readonly FormatTarget[]): Promise<FormattedTarget[]> {
  const formatted: FormattedTarget[] = [];
  const errors: Diagnostic[] = [];
  for (const [snapshot, group] of groupBy(targets, (target) => [target.snapshot])) {
    const task = taskOf(FORMAT_TASK, indentOf({ settings: snapshot?.workspace.settings }));
    const values = (await snapshot?.parse([task]))?.valuesOf(task);
    for (const target of group) {
      try {
        formatted.push({ target, changed: changeOf(target, values?.get(target.path)) });
      } catch (error) {
        if (!(error instanceof CompileFailure)) throw error;
        errors.push(...error.diagnostics);
      }
    }
  }
  if (errors.length > 0) throw new CompileFailure(errors);
  return formatted;
}

export function contentOf({ target, changed }: FormattedTarget): Uint8Array {
  return changed ?? target.read();
}

function changeOf(target: FormatTarget, value: Uint8Array | undefined): Buffer | undefined {
  if (target.isSpared || value?.[0] === Verdict.Formatted) return undefined;
  if (value?.[0] === Verdict.Changed) return Buffer.from(value.buffer, value.byteOffset + 1, value.length - 1);
  const { content, isChanged } = formatBytes(target.displayPath, target.read(), target.indent);
  return isChanged ? content : undefined;
}
