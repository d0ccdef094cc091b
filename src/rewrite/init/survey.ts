// Finds the schemas below a folder, and tells from where each lies whose it is.
import { realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import type { Declaration } from "../../compiler/syntax/tree.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { cleanPath, joinPath, upwards } from "../../system/paths.js";
import { CONFIG_NAMES } from "../../workspace/config-files.js";
import { diskTree } from "../../workspace/input/disk-tree.js";
import { VENDOR_FOLDER } from "../../workspace/vendored.js";
import { type Provenance, type ProvenanceOf, provenanceTest } from "./origin.js";

/** Paths start from the surveyed folder. */
export interface Found extends Provenance {
  readonly path: string;
  readonly folder: string;
  readonly packageName: string;
  readonly imports: readonly string[];
  /** The full names that it declares at its top level. */
  readonly names: readonly string[];
}

export interface Survey {
  readonly tree: FileTree;
  readonly schemas: readonly Found[];
  /** Folders that were not searched, as they hold only what tools put there, or cannot be read. */
  readonly skipped: readonly string[];
}

const TOOL_FOLDER = /^(node_modules|bazel-.+)$/;

export async function surveyFolder(folder: string, options: OpenOptions): Promise<Survey> {
  const top = realpathSync(resolve(options.cwd, folder));
  const tree = diskTree(top, true);
  // Packages may be installed later.
  const skipped = new Set(tree.isFile("package.json") ? ["node_modules"] : []);
  const paths = tree.walk(".", {
    keepsFile: (path) => path.endsWith(".proto") || CONFIG_NAMES.includes(posix.basename(path)),
    entersFolder(path): boolean {
      const name = posix.basename(path);
      const isSkipped = TOOL_FOLDER.test(name) || name === VENDOR_FOLDER || tree.namesIn?.(path) === undefined;
      if (isSkipped && path !== ".") skipped.add(path);
      return !skipped.has(path) && name !== ".git";
    },
  });
  const configured = paths.filter((path) => !path.endsWith(".proto")).map((path) => posix.dirname(path));
  const provenanceOf = await provenanceTest(top, configured, options);
  const schemas = paths.filter((path) => path.endsWith(".proto")).map((path) => readSchema(tree, path, provenanceOf));
  return { tree, schemas, skipped: [...skipped] };
}

/** The schemas at these import paths in the packages that package.json names, with those beside them. */
export function installedSchemas(tree: FileTree, importPaths: readonly string[]): Found[] {
  return packageNames(tree).flatMap((name) => {
    const start = joinPath("node_modules", name);
    if (cleanPath(start) !== start) return [];
    const paths = tree.walk(start, {
      keepsFile: (path) => path.endsWith(".proto"),
      entersFolder: (path) => posix.basename(path) !== "node_modules",
    });
    const isWanted = paths.some((path) => importPaths.some((wanted) => `/${path}`.endsWith(`/${wanted}`)));
    return isWanted ? paths.map((path) => readSchema(tree, path, () => ({ origin: "installed", area: start }))) : [];
  });
}

function packageNames(tree: FileTree): string[] {
  try {
    const manifest = JSON.parse(new TextDecoder().decode(tree.read("package.json")));
    return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  } catch {
    return [];
  }
}

function readSchema(tree: FileTree, path: string, provenanceOf: ProvenanceOf): Found {
  const { declarations } = parse(new SourceFile(path, tree.read(path) ?? "")).tree;
  const packageName = declarations.find((node) => node.kind === "package")?.name.text ?? "";
  return {
    path,
    folder: posix.dirname(path),
    ...provenanceOf(path, packageName),
    packageName,
    imports: declarations.flatMap((node) => (node.kind === "import" ? node.path.text : [])),
    names: declarations.flatMap(namesOf).map((name) => (packageName ? `${packageName}.${name}` : name)),
  };
}

/** An enum's values and an `extend` block's fields belong to the scope around them. */
function namesOf(node: Declaration): string[] {
  const inner = node.kind === "enum" || node.kind === "extend" ? node.body.declarations.flatMap(namesOf) : [];
  return "nameToken" in node ? [node.name, ...inner] : inner;
}

/** The root from which its folder spells its package, if there is one. */
export function rootByPackage({ folder, packageName }: Found): string | undefined {
  const spelled = packageName.replaceAll(".", "/");
  return [...upwards(folder)].find((root) => packageName !== "" && joinPath(root, spelled) === folder);
}
