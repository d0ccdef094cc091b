import { Failure } from "../system/failure.js";
import { isWithin } from "../system/paths.js";
import type { Input } from "./input/input.js";
import type { LocalModule, PathSelection, Workspace } from "./workspace.js";

/** As the user typed them, with comma-separated values already split. */
export interface PathFlags {
  readonly paths?: readonly string[] | undefined;
  readonly excludePaths?: readonly string[] | undefined;
}

export function readPathFlags(input: Input, flags: PathFlags): PathSelection {
  const paths = locateAll(input, "--path", flags.paths);
  const excludePaths = locateAll(input, "--exclude-path", flags.excludePaths);
  for (const path of paths) {
    const excluded = excludePaths.find((folder) => isWithin(path, folder));
    if (excluded !== undefined) {
      throw new Failure(
        `--exclude-path "${input.display(excluded)}" leaves nothing of --path "${input.display(path)}"`,
      );
    }
  }
  return { paths, excludePaths };
}

/** The part of the selection that falls inside a module. */
export function selectionWithin({ input, selection }: Workspace, module: LocalModule): PathSelection {
  return {
    paths: pathsWithin(input, module, "--path", selection.paths),
    excludePaths: pathsWithin(input, module, "--exclude-path", selection.excludePaths),
  };
}

function pathsWithin(input: Input, module: LocalModule, flag: string, paths: readonly string[]): string[] {
  const inside = paths.filter((path) => isWithin(path, module.folder));
  const stray = inside.find((path) => !module.roots.some((root) => path !== root && isWithin(path, root)));
  if (stray === undefined) return inside;
  const cause =
    stray === module.folder
      ? `is a whole module; choose modules with the input, and paths inside them with ${flag}`
      : `must lie inside one of the roots ${module.roots.map((root) => `"${input.display(root)}"`).join(", ")}`;
  throw new Failure(`${flag} "${input.display(stray)}" ${cause}`);
}

function locateAll(input: Input, flag: string, values: readonly string[] = []): string[] {
  const paths = new Set<string>();
  for (const value of values.filter(Boolean)) {
    if (input.protoFile) throw new Failure(`${flag} cannot be used when the input is a .proto file`);
    const path = input.locate(value);
    if (path === undefined) throw new Failure(`${flag} "${value}" is outside the input`);
    if (path === input.folder) throw new Failure(`${flag} "${value}" is the input itself; name something inside it`);
    paths.add(path);
  }
  return [...paths];
}
