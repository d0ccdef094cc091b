// An npm package at the base. Only today's is installed, so an upgrade can be noticed but seldom compared.
import { resolve } from "node:path";
import type { FileTree } from "../../../system/file-tree.js";
import { isWithin, joinPath, pathFrom, upwards } from "../../../system/paths.js";
import { memoryTree } from "../../../workspace/input/memory-tree.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { Sides } from "./two-sides.js";

const LOCKS = ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock"];

/** The committed files, if the package lives in the repository. Otherwise `installed`. */
export async function earlierPackage(
  name: string,
  installed: FileTree,
  earlier: Workspace,
  sides: Sides,
): Promise<FileTree> {
  const { base, options, warn } = sides;
  const { tree } = base.input;
  const folder = installed.disk && base.checkout.pathBelow(base.top, resolve(options.cwd, installed.disk.top));
  const committed = folder ? tree.walk(folder, { keepsFile: () => true, entersFolder: () => true }) : [];
  if (folder && committed.some((path) => path.endsWith(".proto"))) {
    return memoryTree(new Map(committed.map((path) => [pathFrom(folder, path), tree.read(path) as Uint8Array])));
  }
  if (await hasNewVersion(name, earlier, sides)) {
    warn(
      `npm:${name} had another version at ${base.description}, and is not compared, as only today's is installed; ` +
        '"strop dep vendor" keeps a copy for later comparisons',
    );
  }
  return installed;
}

async function hasNewVersion(name: string, earlier: Workspace, { base, today }: Sides): Promise<boolean> {
  const readToday = async (path: string): Promise<string> => Buffer.from(today.input.tree.read(path) ?? []).toString();
  async function mentions(root: string, read: (path: string) => Promise<string | undefined>): Promise<string> {
    const paths = [...upwards(root)]
      .filter((folder) => isWithin(folder, base.top))
      .flatMap((folder) => ["package.json", ...LOCKS].map((file) => joinPath(folder, file)));
    const texts = await Promise.all(paths.map(read));
    return [...new Set(texts.flatMap((text) => versionsIn(text ?? "", name)))].sort().join();
  }
  return (await mentions(earlier.root, base.readText)) !== (await mentions(today.root, readToday));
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
