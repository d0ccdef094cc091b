import { b5Digest, digestTypeOf } from "../../registry/digest.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { DependencyModule, Workspace } from "../workspace.js";
import { describeCommits } from "./cache/commits.js";
import { filesOf, filesOfLocal } from "./local-files.js";
import { isLocal, type ModuleNode, withImported } from "./module-graph.js";

/** Each edge is followed by those that it leads to. A module that has none is listed alone. */
export function formatDot(starts: readonly ModuleNode[]): string {
  const imported = new Set(withImported(starts).flatMap(({ imports }) => imports));
  const sources = starts.filter((node) => !imported.has(node));
  const visited = new Set<ModuleNode>();
  const edgesFrom = (node: ModuleNode): string[] => {
    if (visited.has(node)) return [];
    visited.add(node);
    return node.imports.flatMap((to) => [`${label(node)} -> ${label(to)}`, ...edgesFrom(to)]);
  };
  const lines = [...sources.flatMap(edgesFrom), ...sources.filter(({ imports }) => imports.length === 0).map(label)];
  return `digraph {\n\n${lines.map((line) => `  ${line}\n`).join("")}\n}\n`;
}

function label({ name, module }: ModuleNode): string {
  const external = externalOf(module);
  const commit = (external ?? module.identity)?.commit;
  const source = external && module.identity ? `${name} => ${external.name}` : name;
  return JSON.stringify(commit ? `${source}:${commit}` : source);
}

function externalOf(module: ModuleNode["module"]): DependencyModule["external"] {
  return isLocal(module) ? undefined : module.external;
}

/** Every module, each with the tree of what it imports. */
export async function formatJson(
  starts: readonly ModuleNode[],
  workspace: Workspace,
  options: OpenOptions,
): Promise<string> {
  const nodes = withImported(starts);
  const digestOf = await b5Digests(nodes, workspace, options);
  const describe = (node: ModuleNode): object => ({
    name: node.name,
    source: externalOf(node.module)?.name,
    commit: (externalOf(node.module) ?? node.module.identity)?.commit,
    digest: digestOf(node),
    deps: node.imports.length > 0 ? node.imports.map(describe) : undefined,
    local: (isLocal(node.module) && !workspace.input.published) || undefined,
  });
  return `${JSON.stringify(nodes.map(describe))}\n`;
}

/** A v1 lock has only b4 digests, so the registry is asked for the others. */
async function b5Digests(
  nodes: readonly ModuleNode[],
  { input, root }: Workspace,
  options: OpenOptions,
): Promise<(node: ModuleNode) => string> {
  const pins = nodes.flatMap(({ module }) => (isLocal(module) ? input.published : module.published)?.pin ?? []);
  const converted = await describeCommits(
    pins.filter(({ digest }) => digestTypeOf(digest) === "b4"),
    "b5",
    options,
  );
  const published = new Map([...pins, ...converted].map(({ commit, digest }) => [commit, digest]));
  const digests = new Map<ModuleNode, string>();
  return function digestOf(node: ModuleNode): string {
    const { module, imports } = node;
    const digest =
      digests.get(node) ??
      published.get(module.identity?.commit ?? "") ??
      b5Digest(
        isLocal(module) ? filesOfLocal(module, root) : filesOf(module, module.roots),
        withImported(imports).map(digestOf),
      );
    digests.set(node, digest);
    return digest;
  };
}
