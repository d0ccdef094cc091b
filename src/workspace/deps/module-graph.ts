import { formatModuleName } from "../../config/module-name.js";
import { Failure } from "../../system/failure.js";
import { isWithin, pathFrom } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import type { ModuleFile } from "../module-files.js";
import type { DependencyModule, LocalModule, Module, Workspace } from "../workspace.js";
import { moduleImports } from "./module-imports.js";

export interface ModuleNode {
  readonly module: LocalModule | DependencyModule;
  /** Its name, or else its folder. */
  readonly name: string;
  /** The modules that its files import, in order of name. */
  readonly imports: readonly ModuleNode[];
}

/** The nodes of these files' modules, in order of name. Modules that import each other are a failure. */
export function moduleGraph(workspace: Workspace, starts: readonly ModuleFile[]): ModuleNode[] {
  const imports = moduleImports(workspace, starts);
  const nodes = new Map<Module, ModuleNode>();

  function nodeOf(module: ModuleNode["module"], trail: readonly ModuleNode["module"][]): ModuleNode {
    if (trail.includes(module)) {
      const cycle = [...trail.slice(trail.indexOf(module)), module].map((each) => nameOf(each, workspace));
      throw new Failure(`modules must not import each other in a cycle: ${cycle.join(" -> ")}`);
    }
    const node = nodes.get(module) ?? {
      module,
      name: nameOf(module, workspace),
      imports: nodesOf(imports.get(module) ?? new Set(), [...trail, module]),
    };
    nodes.set(module, node);
    return node;
  }

  function nodesOf(modules: ReadonlySet<Module>, trail: readonly ModuleNode["module"][]): ModuleNode[] {
    return [...workspace.modules, ...workspace.dependencies]
      .filter((module) => modules.has(module))
      .map((module) => nodeOf(module, trail))
      .sort(byName);
  }

  return nodesOf(new Set(starts.map(({ module }) => module)), []);
}

/** These nodes and all that they import, directly or not, in order of name. */
export function withImported(starts: readonly ModuleNode[]): ModuleNode[] {
  const reached = new Set(starts);
  for (const node of reached) for (const imported of node.imports) reached.add(imported);
  return [...reached].sort(byName);
}

export function isLocal(module: ModuleNode["module"]): module is LocalModule {
  return "config" in module;
}

function byName(a: ModuleNode, b: ModuleNode): number {
  return compareText(a.name, b.name);
}

/** As in buf, modules that share a folder are numbered, and an older module on its own is named from the current folder. */
function nameOf(module: ModuleNode["module"], { input, root, modules }: Workspace): string {
  if (!isLocal(module)) return module.name;
  if (module.identity) return formatModuleName(module.identity);
  const isAlone = module.bufConfig.version !== "v2" && module.folder === root && isWithin(root, input.base);
  const position = modules.filter(({ folder }) => folder === module.folder).indexOf(module);
  return pathFrom(isAlone ? input.base : root, module.folder) + (position > 0 ? `-${position + 1}` : "");
}
