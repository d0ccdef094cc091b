// What a workspace's buf.lock files pin.

import type { SourceFile } from "../../compiler/source/source-file.js";
import { type BufLock, inNameOrder, type LockedPin, type Pin, readBufLock } from "../../config/buf-lock.js";
import type { BufConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { groupBy } from "../../system/util/group-by.js";
import { lockSources } from "../locks.js";
import type { Workspace } from "../workspace.js";
import { replacedNames } from "./external/declared.js";
import type { Vendor } from "./vendor/vendor.js";

type PinsByName = ReadonlyMap<string, readonly LockedPin[]>;

/** The names that need no pin: those of its modules, and those that strop.yaml replaces. */
export function ownNames(workspace: Workspace): Set<string> {
  const modules = workspace.modules.flatMap(({ identity }) => (identity ? formatModuleName(identity) : []));
  return new Set([...modules, ...replacedNames(workspace)]);
}

/** One pin for each module that the locks name and the workspace lacks, in order of name. */
export async function lockedPins(
  workspace: Workspace,
  vendor: Vendor | undefined,
  options: OpenOptions,
): Promise<Pin[]> {
  if (lockSources(workspace).length === 0) return [];
  const own = ownNames(workspace);
  const byName = pinsByName(workspace);
  requirePins(workspace, byName);
  const wanted = [...byName].flatMap(([name, pins]) => (own.has(name) ? [] : [pins]));
  return inNameOrder(await Promise.all(wanted.map((pins) => vendor?.choice(pins) ?? choosePin(pins, options))));
}

export function pinsByName(workspace: Workspace): PinsByName {
  const pins = lockSources(workspace).flatMap(({ source, config }) => readLockOf(config, source).pins);
  return groupBy(pins, (pin) => [formatModuleName(pin)]);
}

export function requirePins(workspace: Workspace, byName: PinsByName): void {
  const own = ownNames(workspace);
  for (const dependency of workspace.deps) {
    const name = formatModuleName(dependency);
    if (own.has(name) || byName.has(name)) continue;
    throw new Failure(`${dependency.place}: "${name}" is under "deps" but not in buf.lock; run "strop dep update"`);
  }
}

function readLockOf({ version }: BufConfig, source: SourceFile): BufLock {
  const lock = readBufLock(source);
  if ((lock.version === "v2") === (version === "v2")) return lock;
  if (lock.isEmpty) throw new Failure(`${source.displayPath}: the file is empty; run "strop dep update", or remove it`);
  throw new Failure(
    `${source.displayPath}: a ${lock.version} lock cannot go with a ${version} buf.yaml; run "strop dep update"`,
  );
}

/** The modules of a buf.work.yaml each have a lock. Where those disagree, the latest commit wins. */
export async function choosePin(pins: readonly LockedPin[], options: OpenOptions): Promise<Pin> {
  let [chosen] = pins as [LockedPin];
  if (chosen.digest === undefined || pins.some(({ commit }) => commit !== chosen.commit)) {
    const { describeCommits } = await import("./cache/commits.js");
    const latest = (await describeCommits(pins, "b4", options)).reduce((a, b) => (b.createTime > a.createTime ? b : a));
    // A digest in a lock outranks the registry's word.
    chosen = pins.find(({ commit, digest }) => commit === latest.commit && digest) ?? { ...chosen, ...latest };
  }
  return chosen as Pin;
}
