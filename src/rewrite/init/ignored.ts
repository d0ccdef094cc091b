import { existsSync } from "node:fs";
import { join } from "node:path";
import { slashedPath } from "../../system/disk-paths.js";
import { blamedOn } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin, pathFrom } from "../../system/paths.js";
import { enclosingRepository } from "../../workspace/input/git/address.js";
import { ignoredPaths } from "../../workspace/input/git/ignored.js";
import { withScratchRepositories } from "../../workspace/input/git/remote.js";
import { openLocal } from "../../workspace/input/local.js";

/** What git ignores below `top`, which is absolute, by paths from there. A .gitignore counts before `git init` too. */
export async function ignoredBelow(top: string, options: OpenOptions): Promise<Set<string>> {
  const repository = enclosingRepository(openLocal({ format: "dir", path: top }, options), options)?.repository;
  if (!repository && !existsSync(join(top, ".gitignore"))) return new Set();
  const listing = repository
    ? ignoredPaths(repository)
    : withScratchRepositories(async (create) =>
        ignoredPaths({ ...(await create(top, { ...options, cwd: top })), workTree: top }),
      );
  const ignored = await listing.catch((error) => {
    throw blamedOn("git cannot tell which files it ignores", error);
  });
  const prefix = (repository && slashedPath(repository.cwd, top)) || ".";
  // Whoever runs the command in an ignored folder means what is in it.
  if (ignored.some((path) => isWithin(prefix, path))) return new Set();
  return new Set(ignored.flatMap((path) => (isWithin(path, prefix) ? pathFrom(prefix, path) : [])));
}
