import { findFiles, listFiles, type ModuleFile, readBytes } from "../../workspace/module-files.js";
import { importableModules } from "../../workspace/sources.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Whether the earlier side is HEAD, and the work tree has changed neither a schema nor a pin since. */
export function isSameCommit(earlier: Workspace, targets: readonly ModuleFile[], today: Workspace): boolean {
  if (!earlier.input.commit?.isHead || !today.input.isLocal || pinsOf(earlier) !== pinsOf(today)) return false;
  const importable = importableModules(earlier);
  const isAsBefore = (file: ModuleFile): boolean => findFiles(importable, file.path).some((was) => isSame(was, file));
  return (
    targets.every(({ path }) => findFiles(today.modules, path).length > 0) &&
    today.modules.every((module) => listFiles(module).every(isAsBefore))
  );
}

function pinsOf({ dependencies }: Workspace): string {
  return dependencies.flatMap(({ published, external }) => published?.pin.commit ?? external?.commit ?? []).join();
}

/** Git may have changed the line ends on checkout. */
function isSame(a: ModuleFile, b: ModuleFile): boolean {
  const [first, second] = [Buffer.from(readBytes(a, true)), Buffer.from(readBytes(b, true))];
  const plain = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\r\n", "\n");
  return first.equals(second) || plain(first) === plain(second);
}
