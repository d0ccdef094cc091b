import { formatModuleName } from "../config/module-name.js";
import type { OpenOptions } from "../input/open-options.js";
import type { OutputFile } from "../output/replace.js";
import { Failure } from "../source/failure.js";
import { findLockOwner, lockFile, usedModules } from "./lock-owner.js";
import { resolveDependencies } from "./resolve.js";
import { latestPins } from "./update.js";

/** The lock without the modules that nothing imports. The others keep their pins. */
export async function pruneLock(folder: string, options: OpenOptions): Promise<OutputFile> {
  const owner = await findLockOwner(folder, options);
  if (!owner)
    throw new Failure(
      `the modules of the buf.work.yaml in "${folder}" each have their own lock; name one module's folder`,
    );
  const dependencies = await resolveDependencies(owner.workspace, options);
  const used = usedModules({ ...owner.workspace, dependencies });
  const pins = dependencies.flatMap(({ name, published }) => (published && used.has(name) ? published.pin : []));

  // The cache usually tells why each module is needed, which saves asking the registry.
  const reasons = dependencies.flatMap(({ isDeclared, published }) =>
    isDeclared && published ? [published.pin, ...published.deps] : [],
  );
  const explained = new Set(reasons.map(formatModuleName));
  const unexplained = (): string[] => pins.map(formatModuleName).filter((name) => !explained.has(name));
  if (unexplained().length > 0)
    for (const pin of await latestPins(owner, options)) explained.add(formatModuleName(pin));
  if (unexplained().length > 0) {
    throw new Failure(
      `still imported, but neither under "deps" in buf.yaml nor needed by anything there: ${unexplained().join(", ")}`,
    );
  }
  return lockFile(owner, pins);
}
