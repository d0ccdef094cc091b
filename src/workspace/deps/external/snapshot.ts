import { posix } from "node:path";
import type { Files } from "../../../registry/digest.js";
import { Failure } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import { cleanPath, isWithin, joinPath, pathFrom, upwards } from "../../../system/paths.js";
import { sha256 } from "../../../system/util/sha256.js";
import { discoverLayout } from "../../discover.js";
import { isLicence } from "../../input/licences.js";
import { packedInput } from "../../input/packed.js";
import { listFiles, readBytes } from "../../module-files.js";
import type { Module } from "../../workspace.js";

/** The modules that a dependency's own configs put at or below the subdir. Without any, import paths start there. */
export function modulesIn(tree: FileTree, subdir = "."): Module[] {
  const input = { ...packedInput(tree, subdir), base: subdir };
  const configured = discoverLayout(input, [], undefined).configs.flatMap(({ folder, config }) =>
    config.modules.map(({ path, roots, includes, excludes }) => {
      const inTree = (inner: string): string => joinPath(joinPath(folder, path), inner);
      const inside = roots.map(inTree).filter((root) => isWithin(root, subdir));
      return { roots: inside, includes: includes.map(inTree), excludes: excludes.map(inTree) };
    }),
  );
  const found = configured.filter(({ roots }) => roots.length > 0);
  return (found.length > 0 ? found : [{ roots: [subdir], includes: [], excludes: [] }]).map((folders) => ({
    ...folders,
    excludes: [...folders.excludes, ...folders.roots.map((root) => joinPath(root, "node_modules"))],
    tree,
    identity: undefined,
    display: input.display,
  }));
}

export function takeSnapshot(tree: FileTree, subdir = "."): Files {
  const modules = modulesIn(tree, subdir);
  const files = new Map<string, Uint8Array>();
  for (const file of modules.flatMap((module) => listFiles(module))) {
    if (files.has(file.path)) throw new Failure(`two of its modules have "${file.path}"; choose one with "subdir"`);
    files.set(file.path, readBytes(file));
  }
  if (files.size === 0) throw new Failure(`there are no .proto files${subdir === "." ? "" : ` in "${subdir}"`}`);
  // A commit can hold names that no checkout would accept.
  const unsafe = [...files.keys()].find((path) => cleanPath(path) !== path || /(^|\/)\.git\/|[\\\p{Cc}]/iu.test(path));
  if (unsafe !== undefined) throw new Failure(`the path ${JSON.stringify(unsafe)} is not safe to write`);
  return new Map([...licencesFor(modules, files), ...files]);
}

/** Those beside the schemas keep their place, and those above a root go to the top. Of one name, the nearest counts. */
function licencesFor(modules: readonly Module[], schemas: Files): Files {
  const licences = new Map<string, Uint8Array>();
  const schemaFolders = new Set([...schemas.keys()].flatMap((path) => [...upwards(posix.dirname(path))]));
  for (const { tree, roots } of modules) {
    for (const start of roots.flatMap((root) => [...upwards(root)])) {
      const entersFolder = (path: string): boolean =>
        path === start || (roots.includes(start) && schemaFolders.has(pathFrom(start, path)));
      const keepsFile = (path: string): boolean => isLicence(path) && entersFolder(posix.dirname(path));
      for (const path of tree.walk(start, { entersFolder, keepsFile })) {
        const content = tree.read(path);
        if (content && !licences.has(pathFrom(start, path))) licences.set(pathFrom(start, path), content);
      }
    }
  }
  return licences;
}

export function isSnapshotFile(path: string): boolean {
  return path.endsWith(".proto") || isLicence(path);
}

/** SHA-256 over what `sha256sum` prints for the files, in order of path. */
export function snapshotDigest(files: Files): string {
  const sorted = [...files].sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  return `sha256:${sha256(sorted.map(([path, content]) => `${sha256(content)}  ${path}\n`).join(""))}`;
}
