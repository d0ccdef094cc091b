// A workspace as its registry will see it.

import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { withDependencies } from "../borrowing.js";
import { workspaceIn } from "../configure.js";
import { heldPins, lockOwnerIn } from "../deps/lock-owner.js";
import { lockedPins } from "../deps/locked-pins.js";
import { openDependencies } from "../deps/registry-modules.js";
import { lockedExternal, openVendor } from "../deps/resolve.js";
import { withExclusions } from "../exclusions.js";
import { openInput } from "../open/input.js";
import type { Workspace } from "../workspace.js";

/**
 * A v2 workspace, or one older module with its own lock. Where buf.lock pins a module that strop.yaml replaces, it is
 * that module, not its stand-in: the registry builds against the pin.
 */
export async function loadForPush(reference: string, options: OpenOptions): Promise<Workspace> {
  const input = await openInput(reference, options);
  if (input.published)
    throw new Failure(`${reference} is in a registry already; push a folder, a repository or an archive`);
  const whole = await withExclusions(workspaceIn(input, options));
  const owner = lockOwnerIn(whole);
  if (!owner) throw new Failure("the modules of a buf.work.yaml are pushed one at a time; name one module's folder");

  const workspace = { ...owner.workspace, input };
  const vendor = await openVendor(whole, true);
  const locked = await lockedPins(workspace, vendor, options);
  const published = [
    ...(await openDependencies(workspace, locked, { ...options, vendor })),
    ...(await openDependencies({ ...workspace, settings: undefined }, heldPins(owner), options)),
  ];
  const external = await lockedExternal(whole, vendor, options);
  const unpinned = external.filter(({ name }) => !published.some((module) => module.name === name));
  return withDependencies(workspace, [...published, ...unpinned]);
}
