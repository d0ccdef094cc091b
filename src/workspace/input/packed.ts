import { sep } from "node:path";
import type { FileTree } from "../../system/file-tree.js";
import { cleanPath, joinPath } from "../../system/paths.js";
import type { Input } from "./input.js";

/** A folder of an archive or a commit. As in buf, paths are shown from the top, but --path starts at the folder. */
export function packedInput(tree: FileTree, folder: string): Input {
  return {
    tree,
    folder,
    protoFile: undefined,
    base: ".",
    locate(written): string | undefined {
      const path = cleanPath(written);
      return path === undefined ? undefined : joinPath(folder, path);
    },
    display: (path) => path.replaceAll("/", sep),
  };
}
