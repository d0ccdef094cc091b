// An npm package at an earlier commit. Only today's is installed, so an upgrade can be noticed but seldom compared.
import { resolve } from "node:path";
import { isInside, realLocation, slashedPath } from "../../system/disk-paths.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin, joinPath, pathFrom, upwards } from "../../system/paths.js";
import { NPM_MANIFESTS } from "../../workspace/input/git/commit-tree.js";
import { memoryTree } from "../../workspace/input/memory-tree.js";
import type { Workspace } from "../../workspace/workspace.js";

interface Today extends OpenOptions {
  readonly current: Workspace;
}

interface EarlierCommit {
  readonly workspace: Workspace;
  /** For messages. */
  readonly description: string;
  /** The repository's folder, in the tree of `workspace`. */
  readonly top: string;
}

/** The committed files, if the package lives in the repository. Otherwise `installed`. */
export function earlierPackage(name: string, installed: FileTree, earlier: EarlierCommit, options: Today): FileTree {
  const { tree } = earlier.workspace.input;
  const folder = folderInRepository(installed, earlier, options);
  const committed = folder ? tree.walk(folder, { keepsFile: () => true, entersFolder: () => true }) : [];
  if (folder && committed.some((path) => path.endsWith(".proto"))) {
    return memoryTree(new Map(committed.map((path) => [pathFrom(folder, path), tree.read(path) as Uint8Array])));
  }
  if (hasNewVersion(name, earlier, options.current)) {
    options.warn?.(
      `npm:${name} had another version at ${earlier.description}, and is not compared, as only today's is installed; ` +
        '"strop dep vendor" keeps a copy for later comparisons',
    );
  }
  return installed;
}

function folderInRepository(
  { disk }: FileTree,
  { workspace, top }: EarlierCommit,
  { cwd, current }: Today,
): string | undefined {
  const workTree = workspace.input.commit?.workTree;
  if (!disk || workTree === undefined || !current.input.isLocal) return undefined;
  const repository = realLocation(resolve(cwd, current.input.display(workTree)));
  const folder = realLocation(resolve(cwd, disk.top));
  return isInside(folder, repository) ? joinPath(top, slashedPath(repository, folder) || ".") : undefined;
}

function hasNewVersion(name: string, { workspace, top }: EarlierCommit, today: Workspace): boolean {
  const foldersThen = [...upwards(workspace.root)].filter((folder) => isWithin(folder, top));
  // A repository that is not checked out here is taken to have the workspace at the same depth.
  const workTree = workspace.input.commit?.workTree;
  const isCheckedOut = workTree !== undefined && isWithin(today.root, workTree);
  const foldersToday = [...upwards(today.root)].filter((folder, depth) =>
    isCheckedOut ? isWithin(folder, workTree) : depth < foldersThen.length,
  );
  function mentions({ input }: Workspace, folders: readonly string[]): string {
    const paths = folders.flatMap((folder) => NPM_MANIFESTS.map((file) => joinPath(folder, file)));
    const versions = paths.flatMap((path) => versionsIn(Buffer.from(input.tree.read(path) ?? []).toString(), name));
    return [...new Set(versions)].sort().join();
  }
  return mentions(workspace, foldersThen) !== mentions(today, foldersToday);
}

/** Each package manager has its own format. All put the version after the name, or under a key in the next lines. */
function versionsIn(text: string, name: string): string[] {
  const named = `(?<![\\w.~-]|@[\\w.~-]+/)${name.replaceAll(".", "\\.")}`;
  const inline = `(?:@|":\\s*"|'?: )([^\\s"',{[]+)`;
  const below = `(?:\\r?\\n\\s+"?(?:name|specifier|version|resolved|resolution)\\b.*)*`;
  const entries = text.matchAll(new RegExp(`${named}(?=[@"':])(?:${inline})?(?=.*(${below}))`, "g"));
  return [...entries].flatMap(([, version = "", lines = ""]) => [
    version,
    ...(lines.match(/\d+\.\d+\.\d+[\w+-]*|#\w+/g) ?? []),
  ]);
}
