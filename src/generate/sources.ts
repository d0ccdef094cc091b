import { resolve } from "node:path";
import { linksIn } from "../system/output/links.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import type { Reference } from "../workspace/input/reference.js";
import { listFiles } from "../workspace/module-files.js";
import type { Workspace } from "../workspace/workspace.js";

/** The files on disk that an input consists of, as absolute paths. --path makes no difference. */
export function sourcesOnDisk(
  reference: string | Reference,
  { input, modules, root }: Workspace,
  cwd: string,
): string[] {
  const { format, path } = parseReference(reference);
  if (format === "git") return [resolve(cwd, path, "HEAD"), resolve(cwd, path, ".git")];
  if (format !== "dir" && format !== "protofile") return [resolve(cwd, path)];
  // What strop.yaml excludes can still be imported.
  const files = modules.flatMap((module) => listFiles({ ...module, isExcluded: () => false }));
  const schemas = files.map(({ displayPath }) => resolve(cwd, displayPath));
  // A link to what the walk has met already is not listed, and can be imported too.
  const links = modules.flatMap(({ folder }) => linksIn(resolve(cwd, input.display(folder))));
  const configs = [root, ...modules.map(({ folder }) => folder)].flatMap((folder) =>
    ["buf.yaml", "buf.work.yaml", "buf.lock"].map((name) => resolve(cwd, input.display(folder), name)),
  );
  return [...schemas, ...links.filter((link) => link.endsWith(".proto")), ...configs];
}
