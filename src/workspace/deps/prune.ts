import type { Pin } from "../../config/buf-lock.js";
import { formatModuleName } from "../../config/module-name.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { OutputFile } from "../../system/output/replace.js";
import { findFiles, listFiles } from "../module-files.js";
import type { CompilePaths } from "../sources.js";
import type { DependencyModule } from "../workspace.js";
import { gitLockWriter, lockedGitPins } from "./external/git-lock.js";
import { heldPins, type LockOwner, lockFile, lockOwnerIn, openToRewrite, usedModules } from "./lock-owner.js";
import { lockedPins } from "./locked-pins.js";
import { importsOf } from "./module-imports.js";
import { openDependencies } from "./registry-modules.js";
import { lockedExternal, openVendor } from "./resolve.js";
import { latestPins, withHeldPins } from "./update.js";

/** buf.lock without the modules that nothing imports, and strop.lock without what strop.yaml no longer lists. */
export async function pruneLocks(folder: string, options: OpenOptions, compile: CompilePaths): Promise<OutputFile[]> {
  const whole = await openToRewrite(folder, options);
  const owner = lockOwnerIn(whole);
  const gitLocks = gitLockWriter(whole)(lockedGitPins(whole));
  const vendor = await openVendor(whole, true);
  const external = await lockedExternal(whole, vendor, options);
  if (!owner && external.length + gitLocks.length === 0)
    throw new Failure(
      `the modules of the buf.work.yaml in "${folder}" each have their own lock; name one module's folder`,
    );
  const workspace = owner?.lock || external.length === 0 ? (owner?.workspace ?? whole) : whole;
  const locked = await lockedPins(workspace, vendor, options);
  const opened = [...(await openDependencies(workspace, locked, { ...options, vendor })), ...external];
  const used = usedModules(workspace, opened, whole, compile);
  const dependencies = opened.filter(({ isBrought }) => !isBrought);
  if (!owner || (!owner.lock && external.length + gitLocks.length > 0)) return gitLocks;

  const held = heldPins(owner).filter((pin) => used.has(formatModuleName(pin)));
  const kept = dependencies.flatMap(({ name, published }) => (published && used.has(name) ? published.pin : []));
  if (held.length === 0) await requireReasons(kept, dependencies, owner, options);
  return [lockFile(owner, [...new Set([...kept, ...held, ...neededByBuf(held, dependencies)])]), ...gitLocks];
}

async function requireReasons(
  pins: readonly Pin[],
  dependencies: readonly DependencyModule[],
  owner: LockOwner,
  options: OpenOptions,
): Promise<void> {
  // The cache usually tells why each module is needed, which saves asking the registry.
  const reasons = dependencies.flatMap(({ isDeclared, published }) =>
    isDeclared && published ? [published.pin, ...published.deps] : [],
  );
  const explained = new Set(reasons.map(formatModuleName));
  const unexplained = (): string[] => pins.map(formatModuleName).filter((name) => !explained.has(name));
  if (unexplained().length > 0)
    for (const pin of withHeldPins(owner, await latestPins(owner, options))) explained.add(formatModuleName(pin));
  if (unexplained().length > 0) {
    throw new Failure(
      `still imported, but neither under "deps" in buf.yaml nor needed by anything there: ${unexplained().join(", ")}`,
    );
  }
}

/** buf reads the replaced modules themselves, and wants all that any of their files imports. The stand-ins tell what. */
function neededByBuf(held: readonly Pin[], dependencies: readonly DependencyModule[]): Pin[] {
  const published = dependencies.filter((module) => module.published);
  if (published.length === 0) return [];
  const standIns = dependencies.filter(({ name }) => held.some((pin) => formatModuleName(pin) === name));
  const files = standIns.flatMap((module) => listFiles(module));
  const paths = new Set(files.flatMap((file) => importsOf(file).map(({ path }) => path)));
  const imported = published.filter((module) => [...paths].some((path) => findFiles([module], path).length > 0));
  const names = imported.flatMap(({ name, published }) => [name, ...(published?.deps.map(formatModuleName) ?? [])]);
  return published.flatMap(({ name, published }) => (published && names.includes(name) ? published.pin : []));
}
