import { SourceFile } from "../../compiler/source/source-file.js";
import type { FileTree } from "../../system/file-tree.js";
import { joinPath } from "../../system/paths.js";

/** The first of these files that exists. */
export function sourceIn(tree: FileTree, folder: string, names: readonly string[]): SourceFile | undefined {
  const path = names.map((name) => joinPath(folder, name)).find((each) => tree.isFile(each));
  const content = path && tree.read(path);
  return content ? new SourceFile(path, content) : undefined;
}
