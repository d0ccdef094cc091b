// The text of the configs for a layout.
import { stringify } from "yaml";
import { initialConfig } from "../../config/initial.js";
import type { FileTree } from "../../system/file-tree.js";
import { isWithin } from "../../system/paths.js";
import type { ProgramContext } from "../../system/program/context.js";
import { findProgram } from "../../system/program/find.js";
import type { WellKnownModule } from "../../workspace/well-known-modules.js";
import type { Layout } from "./layout.js";
import { covering, modulesOf, unlessEmpty } from "./modules.js";
import { isTransient } from "./origin.js";
import type { Found } from "./survey.js";

/** They write the same files, so only the first that is installed is taken. */
const SCRIPT_GENERATORS = [
  { local: "protoc-gen-es", out: "gen/ts", opt: "target=ts" },
  { local: "protoc-gen-ts_proto", out: "gen/ts" },
  { local: "protoc-gen-ts", out: "gen/ts" },
];
const GO_GENERATORS = ["protoc-gen-go", "protoc-gen-go-grpc", "protoc-gen-connect-go"];

export function bufYamlOf(layout: Layout): string {
  const deps = layout.dependencies.map(({ name }) => name).sort();
  const ignore = borrowedFolders(layout, ({ origin }) => origin !== "own" && origin !== "sample");
  return initialConfig({ modules: modulesOf(layout), deps: unlessEmpty(deps), ignore: unlessEmpty(ignore) });
}

/** Nothing when buf.yaml says it all. */
export function stropYamlOf(layout: Layout, tree: FileTree): string | undefined {
  const strays = [...layout.leftOut.keys()].filter(({ folder }) => layout.roots.has(folder)).map(({ path }) => path);
  const transient = borrowedFolders(layout, ({ origin }) => isTransient(origin));
  const exclude = [...strays, ...transient].map((path) => path.replace(/[*?()[\]{}!]/g, "\\$&"));
  const deps = layout.dependencies.map((module) => ({ ...sourceOf(module, tree), replaces: module.name }));
  if (deps.length + exclude.length === 0) return undefined;
  return stringify({ version: "v1", deps: unlessEmpty(deps), exclude: unlessEmpty(exclude) }, { compat: "yaml-1.1" });
}

/** Runs the plugins that are installed. Nothing when there is none. */
export function templateOf(layout: Layout, tree: FileTree, programs: ProgramContext): string | undefined {
  const isInstalled = (program: string): boolean => findProgram(program, programs) !== undefined;
  // The code of a TypeScript plugin imports that of each dependency by a relative path.
  const hasImports = layout.dependencies.length > 0 || layout.taken.some(({ origin }) => isTransient(origin));
  const script = SCRIPT_GENERATORS.find(({ local }) => isInstalled(local));
  const go = tree.isFile("go.mod") ? GO_GENERATORS.filter(isInstalled) : [];
  const plugins = [
    ...(script ? [{ ...script, include_imports: hasImports || undefined }] : []),
    ...go.map((local) => ({ local, out: "gen/go", opt: "paths=source_relative" })),
  ];
  return plugins.length > 0 ? stringify({ version: "v2", plugins }) : undefined;
}

function sourceOf({ source, npm }: WellKnownModule, tree: FileTree): object {
  return npm && tree.isFile(`node_modules/${npm}/package.json`) ? { npm } : source;
}

/** The fewest folders that hold the schemas which are there only to be imported. Each is inside its module. */
function borrowedFolders({ taken, roots }: Layout, isBorrowed: (schema: Found) => boolean): string[] {
  const own = new Set(taken.flatMap((schema) => (isBorrowed(schema) ? [] : schema.folder)));
  if (own.size === 0) return [];
  const borrowed = [...roots].filter(([folder]) => ![...own].some((each) => isWithin(each, folder)));
  return covering(
    borrowed.map(([folder, area]) => ({ folder, area })),
    own,
  );
}
