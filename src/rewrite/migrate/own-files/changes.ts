// Strop's own files count only at a workspace's root, so they go with it when a migration moves that.
import { formatStropLock, type GitPin, readStropLock } from "../../../config/strop-lock.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { joinPath, pathFrom } from "../../../system/paths.js";
import type { Warn } from "../modules.js";
import { sourceIn } from "../source-in.js";
import { baselineChanges } from "./baseline.js";
import { type Change, moved, movedAddress, onlyHolder, type Relocation } from "./relocation.js";
import { settingsChanges } from "./settings.js";
import { vendorChanges } from "./vendor.js";

const LOCK = "strop.lock";

export async function ownFileChanges(relocation: Relocation, warn: Warn, options: OpenOptions): Promise<Change[]> {
  return [
    ...settingsChanges(relocation, warn, options.cwd),
    ...lockChanges(relocation),
    ...baselineChanges(relocation),
    ...(await vendorChanges(relocation, options)),
  ];
}

function lockChanges(relocation: Relocation): Change[] {
  const { tree, root } = relocation;
  const folder = onlyHolder(relocation, LOCK);
  const source = folder !== undefined && folder !== root && sourceIn(tree, folder, [LOCK]);
  if (!source) return [];
  const move = <Pin extends GitPin>(pin: Pin): Pin => ({ ...pin, git: movedAddress(pin.git, pathFrom(root, folder)) });
  const pins = readStropLock(source).map((pin) => ({ ...move(pin), deps: pin.deps?.map(move) }));
  return moved(source, joinPath(root, LOCK), formatStropLock(pins));
}
