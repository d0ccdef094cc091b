import { join } from "node:path";
import { inNameOrder, type Pin } from "../../config/buf-lock.js";
import { formatModuleName } from "../../config/module-name.js";
import type { DependencyModule, Workspace } from "../workspace.js";
import { type FetchOptions, fetchModules } from "./cache/modules.js";
import { ownNames } from "./locked-pins.js";

/** The registry modules that a workspace has with these pins, but for those whose names it has taken. */
export async function openDependencies(
  workspace: Workspace,
  pins: readonly Pin[],
  options: FetchOptions,
): Promise<DependencyModule[]> {
  const own = ownNames(workspace);
  const declared = new Set(workspace.deps.map(formatModuleName));
  const stored = await fetchModules(inNameOrder(pins.filter((pin) => !own.has(formatModuleName(pin)))), options);
  return stored.map(({ pin, tree, content }) => ({
    tree,
    identity: { registry: pin.registry, owner: pin.owner, name: pin.name, commit: pin.commit },
    roots: ["."],
    includes: [],
    excludes: [],
    display: (path) => join(path),
    name: formatModuleName(pin),
    isDeclared: declared.has(formatModuleName(pin)) || workspace.input.published !== undefined,
    published: { pin, deps: content.deps },
  }));
}
