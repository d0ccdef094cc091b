// One module in buf's cache: a module.yaml, and the files that it points to.
import { rmSync } from "node:fs";
import { join, posix } from "node:path";
import { parse, stringify } from "yaml";
import { COMMIT_ID, type Pin } from "../../../config/buf-lock.js";
import { formatModuleName, parseModuleName } from "../../../config/module-name.js";
import type { ModuleContent } from "../../../registry/content.js";
import { type Files, isModuleFile } from "../../../registry/digest.js";
import type { FileTree } from "../../../system/file-tree.js";
import { replaceFiles } from "../../../system/output/replace.js";
import { cleanPath, pathFrom } from "../../../system/paths.js";
import { diskTree } from "../../input/disk-tree.js";

/** A registry module whose files have been checked against the pin. */
export interface StoredModule {
  readonly pin: Pin;
  readonly content: ModuleContent;
  /** Import paths start at its top. */
  readonly tree: FileTree;
}

const INDEX = "module.yaml";
const FILES = "files";

export function filesFolder(entry: string): string {
  return join(entry, FILES);
}

/** Nothing when the entry is absent, unfinished or unreadable. Its digest is for the caller to check. */
export function readModuleEntry(entry: string): ModuleContent | undefined {
  const tree = diskTree(entry, true);
  const index = parseIndex(tree.read(INDEX));
  if (!index) return undefined;
  const files = readAll(tree, listSchemasAndDocuments(tree), (path) => pathFrom(FILES, path));
  const configs = readAll(tree, index.configPaths, posix.basename);
  return files?.size && configs ? { files, configs, deps: index.deps } : undefined;
}

/**
 * Each file is renamed into place, and module.yaml last. So an entry counts only once it is whole, and runs that
 * write it at the same time replace each file with an equal one, which needs no lock.
 */
export function writeModuleEntry(entry: string, { files, configs, deps }: ModuleContent): void {
  for (const path of listSchemasAndDocuments(diskTree(entry, false))) {
    if (!files.has(pathFrom(FILES, path))) rmSync(join(entry, path), { force: true });
  }
  const placed = [...configs].map(([name, content]) => {
    const folder = name === "buf.lock" ? "v1_buf_lock" : "v1_buf_yaml";
    return { key: `${folder}_file`, path: `${folder}/${name}`, content };
  });
  const index = {
    version: "v1",
    files_dir: FILES,
    ...(deps.length > 0 && {
      deps: deps.map((pin) => ({ name: formatModuleName(pin), commit: pin.commit, digest: pin.digest })),
    }),
    ...Object.fromEntries(placed.map(({ key, path }) => [key, path])),
  };
  const all = [
    ...[...files].map(([path, content]) => ({ path: `${FILES}/${path}`, content })),
    ...placed,
    { path: INDEX, content: stringify(index, { lineWidth: 0 }) },
  ];
  replaceFiles(
    all.map(({ path, content }) => ({ path: join(entry, path), content })),
    { cwd: entry, createFolders: true },
  );
}

function listSchemasAndDocuments(tree: FileTree): string[] {
  return tree.walk(FILES, { entersFolder: () => true, keepsFile: (path) => isModuleFile(pathFrom(FILES, path)) });
}

function readAll(tree: FileTree, paths: readonly string[], nameOf: (path: string) => string): Files | undefined {
  const files = new Map<string, Uint8Array>();
  for (const path of paths) {
    const content = tree.read(path);
    if (!content) return undefined;
    files.set(nameOf(path), content);
  }
  return files;
}

function parseIndex(bytes: Uint8Array | undefined): { deps: Pin[]; configPaths: string[] } | undefined {
  if (!bytes) return undefined;
  try {
    const index = parse(Buffer.from(bytes).toString(), { schema: "failsafe", logLevel: "error" });
    const configPaths: string[] = [index.v1_buf_yaml_file, index.v1_buf_lock_file].filter(Boolean);
    if (index.version !== "v1" || index.files_dir !== FILES || configPaths.some((path) => cleanPath(path) !== path))
      return undefined;
    const deps: Pin[] = [];
    for (const { name, commit, digest } of index.deps ?? []) {
      const module = parseModuleName(name);
      if (!module || !COMMIT_ID.test(commit) || typeof digest !== "string") return undefined;
      deps.push({ ...module, commit, digest });
    }
    return { deps, configPaths };
  } catch {
    return undefined;
  }
}
