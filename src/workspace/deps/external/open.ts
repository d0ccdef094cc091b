// Turns the `deps` of strop.yaml into modules that can be imported.
import { join } from "node:path";
import { formatModuleName } from "../../../config/module-name.js";
import { WELL_KNOWN_TYPES } from "../../../generated/well-known-types.js";
import { Failure } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import { joinPath, pathFrom } from "../../../system/paths.js";
import { memoryTree } from "../../input/memory-tree.js";
import { vendorIndexPath } from "../../vendored.js";
import type { DependencyModule, Module, Workspace } from "../../workspace.js";
import { openDependencies } from "../registry-modules.js";
import type { Vendor } from "../vendor/vendor.js";
import type { ExternalDependency, NpmDependency } from "./declared.js";
import { pinnedCopy } from "./git.js";
import { broughtModules, type GitPins, pinnedDependencies } from "./git-lock.js";
import { findPackage, NOT_INSTALLED } from "./npm.js";
import { blaming, type ResolveOptions } from "./resolve-options.js";
import { modulesIn, takeSnapshot } from "./snapshot.js";

type Schemas = Pick<Module, "tree" | "roots" | "includes" | "excludes">;

/** With all that they bring along. */
export async function openExternal(
  workspace: Workspace,
  pins: GitPins,
  vendor: Vendor | undefined,
  options: ResolveOptions,
): Promise<DependencyModule[]> {
  const modules: DependencyModule[] = [];
  // One at a time, as git may ask for a password.
  for (const dependency of pinnedDependencies(workspace, pins)) {
    if (dependency.kind === "git") {
      const { pin } = dependency;
      const copy =
        vendor?.git(dependency, pin) ??
        (await blaming(dependency, () => pinnedCopy(dependency, pin, workspace, options)));
      modules.push(moduleOf(dependency, whole(copy.tree), pin.commit));
    } else {
      modules.push(...(await openPackage(dependency, workspace, vendor, options)));
    }
  }
  const published = await openDependencies(workspace, broughtModules(workspace, pins), { ...options, vendor });
  return [...modules, ...published.map((module) => ({ ...module, isBrought: true }))];
}

async function openPackage(
  dependency: NpmDependency,
  workspace: Workspace,
  vendor: Vendor | undefined,
  options: ResolveOptions,
): Promise<DependencyModule[]> {
  const { name, npm, place, subdir } = dependency;
  const installed = findPackage(npm, workspace, options);
  const copy = vendor?.npm(dependency);
  if (copy) {
    // This copy is today's, so an upgrade must be told of.
    if (!workspace.input.tree.isFile(vendorIndexPath(workspace.root))) options.past?.packageTree(npm, copy.tree);
    if (installed && installed.version !== copy.version)
      options.warn?.(
        `using the vendored ${name} ${copy.version}, not the installed ${installed.version}; run "strop dep vendor"`,
      );
    return [moduleOf(dependency, whole(copy.tree))];
  }
  if (!installed && options.current) {
    // Otherwise no change that drops a package could be checked.
    options.current.warn?.(`the earlier version is read without ${name}, which is not installed`);
    return [];
  }
  if (!installed) throw new Failure(`${place}: ${name}: ${NOT_INSTALLED}`);
  const tree = options.past?.packageTree(npm, installed.tree) ?? installed.tree;
  return blaming(dependency, () => {
    const [module, ...others] = modulesIn(tree, subdir);
    // A package can hold thousands of files, so it is read in place unless several folders must be merged.
    const isSimple = module?.roots.length === 1 && others.length === 0 && hasSchema(module);
    return [moduleOf(dependency, isSimple ? module : whole(memoryTree(takeSnapshot(tree, subdir))))];
  });
}

function hasSchema({ tree, roots: [root = "."] }: Module): boolean {
  let isFound = false;
  const keepsFile = (path: string): boolean => (isFound ||= path.endsWith(".proto"));
  return tree.walk(root, { keepsFile, entersFolder: () => !isFound }).length > 0;
}

function whole(tree: FileTree): Schemas {
  return { tree, roots: ["."], includes: [], excludes: [] };
}

function moduleOf(
  { name, replaces, place, isBrought }: ExternalDependency,
  schemas: Schemas,
  commit?: string,
): DependencyModule {
  const [root = "."] = schemas.roots;
  // Many carry a copy of these, which would clash with each other, and with the compiler's version.
  const builtIn = replaces?.name === "wellknowntypes" ? [] : [...WELL_KNOWN_TYPES.keys()];
  return {
    ...schemas,
    excludes: [...schemas.excludes, ...builtIn.map((path) => joinPath(root, path))],
    // An image has room only for a registry's commit.
    identity: replaces && { ...replaces, commit: undefined },
    display: (path) => join(pathFrom(root, path)),
    name: replaces ? formatModuleName(replaces) : name,
    isDeclared: !isBrought,
    isBrought,
    external: { name, commit, place },
  };
}
