import { posix } from "node:path";
import type { FileTree } from "../../../system/file-tree.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { isWithin } from "../../../system/paths.js";
import { isLicence } from "../licences.js";
import { listedTree } from "../memory-tree.js";
import { followLinks, withoutRepeats } from "./links.js";
import { type Commit, type Entry, readEntries, SHA1_LENGTH } from "./objects.js";
import type { OpenRemote } from "./remote.js";
import { listWithSubmodules, type Submodules } from "./submodules.js";

export interface TreeOptions extends Pick<OpenOptions, "blobsAtHand"> {
  readonly submodules: Submodules;
  /** Without it, a symbolic link counts as absent. */
  readonly followsLinks: boolean;
}

export interface CommitTree {
  /** Only the files that a workspace can use. */
  readonly tree: FileTree;
  /** Whether the commit has a folder there, whatever it holds. */
  hasFolder(path: string): boolean;
}

const WORKSPACE_FILE = /\.proto$|(^|\/)(buf\.[^/]+|strop\.[^/]+|README\.(md|markdown))$/;

/** The files that say which version of an npm package is installed. */
export const NPM_MANIFESTS = [
  "package.json",
  "package-lock.json",
  "npm-shrinkwrap.json",
  "yarn.lock",
  "pnpm-lock.yaml",
  "bun.lock",
];

/** git unpacks fewer files in no time. */
const WORTH_SPARING = 300;

export async function readCommit(commit: Commit, options: TreeOptions, openRemote: OpenRemote): Promise<CommitTree> {
  const entries = await listWithSubmodules(commit, options.submodules, openRemote);
  const linked = options.followsLinks ? await followLinks(entries) : [];
  const files = [...entries, ...linked].filter(({ kind }) => kind === "file");
  const usable = files.filter(({ path }) => WORKSPACE_FILE.test(path) || isLicence(path));
  const findBlob = usable.length >= WORTH_SPARING ? await options.blobsAtHand?.() : undefined;
  const contents = await readEntries(usable.filter(({ id, path }) => !path.endsWith(".proto") || !findBlob?.(id)));
  const others = [...policyFiles(files, contents), ...npmManifests(files, contents)];
  for (const [path, content] of await readEntries(others)) contents.set(path, content);
  const ids = new Map([...usable, ...others].map(({ path, id }) => [path, id]));
  const tree: FileTree = {
    ...listedTree(ids, (path) => contents.get(path) ?? findBlob?.(ids.get(path) ?? "")?.()),
    objectId: (path) => (ids.get(path)?.length === SHA1_LENGTH ? ids.get(path) : undefined),
  };
  return {
    tree: withoutRepeats(tree, linked),
    hasFolder: (folder) => folder === "." || files.some(({ path }) => path !== folder && isWithin(path, folder)),
  };
}

/** A policy can have any name, so this takes each YAML file whose name occurs in a buf.yaml. */
function policyFiles(files: readonly Entry[], contents: ReadonlyMap<string, Buffer>): Entry[] {
  const configs = [...contents]
    .filter(([path, content]) => posix.basename(path) === "buf.yaml" && content.includes("policies"))
    .map(([, content]) => content);
  return files.filter(
    ({ path }) => /\.ya?ml$/.test(path) && configs.some((config) => config.includes(posix.basename(path))),
  );
}

/** A lock can be large, so this takes only those at or above a strop.yaml that speaks of npm. */
function npmManifests(files: readonly Entry[], contents: ReadonlyMap<string, Buffer>): Entry[] {
  const settings = [...contents].flatMap(([path, content]) =>
    posix.basename(path) === "strop.yaml" && content.includes("npm") ? path : [],
  );
  return files.filter(
    ({ path }) =>
      settings.some((each) => isWithin(each, posix.dirname(path))) && NPM_MANIFESTS.includes(posix.basename(path)),
  );
}
