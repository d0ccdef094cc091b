// Pins the git dependencies as they are today, with all that they bring along.
import type { LockedPin } from "../../../config/buf-lock.js";
import { formatModuleName } from "../../../config/module-name.js";
import type { BroughtPin, ModulePin } from "../../../config/strop-lock.js";
import type { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { groupBy } from "../../../system/util/group-by.js";
import type { Workspace } from "../../workspace.js";
import { choosePin } from "../locked-pins.js";
import { replacedBy } from "./declared.js";
import { type GitPins, gitDependencies } from "./git-lock.js";
import { blaming } from "./resolve-options.js";
import type { Version } from "./version.js";
import { Walk } from "./walk.js";

export interface Graph {
  /** Without registry modules. */
  readonly pins: GitPins;
  readonly hasModules: boolean;
  /** May ask the registry. */
  withModules(): Promise<GitPins>;
  /** What a dependency asks for, and cannot be had. */
  readonly gaps: readonly Failure[];
}

export async function resolveGraph(workspace: Workspace, options: OpenOptions): Promise<Graph> {
  const walk = new Walk(workspace, options);
  const closures = new Map<string, readonly [Version, ...Version[]]>();
  // One at a time, as git may ask for a password.
  for (const dependency of gitDependencies(workspace))
    closures.set(dependency.name, await blaming(dependency, () => walk.from(dependency)));

  const versions = [...closures.values()].flat();
  const replaced = new Set([...walk.chosen, ...versions.flatMap(({ dependency }) => replacedBy(dependency))]);
  const modulesOf = (owners: readonly Version[]): Map<string, LockedPin[]> =>
    groupBy(
      owners.flatMap(({ needs }) => needs?.modules ?? []).filter((pin) => !replaced.has(formatModuleName(pin))),
      (pin) => [formatModuleName(pin)],
    );
  const pinsWith = (modules: readonly ModulePin[]): GitPins =>
    new Map(
      Array.from(closures, ([name, closure]) => {
        const [{ pin }, ...brought] = closure;
        const needed = modulesOf(closure);
        return [
          name,
          { ...pin, deps: brought.map(broughtPin), modules: modules.filter((each) => needed.has(each.name)) },
        ];
      }),
    );
  return {
    pins: pinsWith([]),
    hasModules: modulesOf(versions).size > 0,
    async withModules(): Promise<GitPins> {
      const chosen = await Promise.all(Array.from(modulesOf(versions).values(), (pins) => choosePin(pins, options)));
      return pinsWith(chosen.map((pin) => ({ name: formatModuleName(pin), commit: pin.commit, digest: pin.digest })));
    },
    gaps: [...walk.gaps.values()],
  };
}

function broughtPin({ dependency, pin }: Version): BroughtPin {
  return { ...pin, replaces: replacedBy(dependency)[0] };
}
