import { resolve } from "node:path";
import type { Snapshot } from "../../engine/snapshot.js";
import { isWithin } from "../../system/paths.js";
import type { Input } from "../../workspace/input/input.js";
import { findFiles, listFiles, type ModuleFile, readBytes } from "../../workspace/module-files.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Whether one folder or file on disk was given for both sides. */
export function isSameInput({ input: earlier }: Workspace, { input: today }: Workspace): boolean {
  const placeOf = ({ tree, protoFile, folder }: Input): string | undefined =>
    tree.disk && !tree.layer ? resolve(tree.disk.top, protoFile?.path ?? folder) : undefined;
  return earlier.isLocal === true && placeOf(earlier) !== undefined && placeOf(earlier) === placeOf(today);
}

/** Whether the earlier side is HEAD, and the work tree has changed neither a schema nor a pin since. */
export function isSameCommit(earlier: Snapshot, today: Snapshot): boolean {
  const { input, modules } = today.workspace;
  const { isHead, workTree } = earlier.workspace.input.commit ?? {};
  if (!isHead || !input.isLocal || workTree === undefined || !isWithin(input.folder, workTree)) return false;
  if (pinsOf(earlier.workspace) !== pinsOf(today.workspace)) return false;
  const isAsBefore = (file: ModuleFile): boolean =>
    today.files.contentOf(file.path) === earlier.files.contentOf(file.path) ||
    earlier.files.candidatesAt(file.path).some((was) => isSame(was, file));
  return (
    today.targets.every(isAsBefore) &&
    earlier.targets.every(({ path }) => today.files.isTarget(path) || findFiles(modules, path).length > 0) &&
    modules.every((module) => listFiles(module).every(isAsBefore))
  );
}

function pinsOf({ dependencies }: Workspace): string {
  return dependencies.flatMap(({ published, external }) => published?.pin.commit ?? external?.commit ?? []).join();
}

/** Git may have changed the line ends on checkout. */
function isSame(a: ModuleFile, b: ModuleFile): boolean {
  const plain = (file: ModuleFile): string =>
    Buffer.from(readBytes(file, true)).toString("latin1").replaceAll("\r\n", "\n");
  return plain(a) === plain(b);
}
