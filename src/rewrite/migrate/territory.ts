// What one migration may change: the files below a folder that belong to the folder's own repository.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { realLocation, slashedPath } from "../../system/disk-paths.js";
import { blamedOn } from "../../system/failure.js";
import { ifPresent } from "../../system/if-present.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin, joinPath, pathFrom, upwards } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { enclosingRepository } from "../../workspace/input/git/address.js";
import { git, type Repository, refused } from "../../workspace/input/git/git.js";
import { ignoredPaths } from "../../workspace/input/git/ignored.js";
import { openLocal } from "../../workspace/input/local.js";

const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);

/** Why a path is not for this migration to change, as in "a/buf.yaml is ...". */
type OffLimits = "outside this folder" | "git-ignored" | "in a submodule" | "in another repository";

export interface Listing {
  /** The files whose names begin with "buf". */
  readonly configs: readonly string[];
  /** The tops of the repositories that are neither submodules nor ignored. */
  readonly repositories: readonly string[];
}

/** Paths start from the current folder. */
export class Territory {
  readonly folder: string;
  readonly #cwd: string;
  readonly #ignored = new Set<string>();
  readonly #submodules = new Set<string>();
  /** With the way from its top to `folder`. Absent where git's ignore rules do not apply. */
  #git: { readonly repository: Repository; readonly prefix: string } | undefined;
  #listing: Listing | undefined;

  private constructor(folder: string, cwd: string) {
    this.folder = folder;
    this.#cwd = realLocation(cwd);
  }

  /** What the user `named`, or runs the command in, is theirs to migrate even if git ignores it. */
  static async open(folder: string, named: readonly string[], options: OpenOptions): Promise<Territory> {
    const territory = new Territory(folder, options.cwd);
    const path = join(territory.#cwd, folder);
    const found = enclosingRepository(openLocal({ format: "dir", path }, options), options);
    if (!found) return territory;
    await territory.#askGit(found.repository, named).catch((error) => {
      throw blamedOn("nothing was changed, as git cannot tell which files it ignores", error);
    });
    return territory;
  }

  async #askGit(repository: Repository, named: readonly string[]): Promise<void> {
    const prefix = slashedPath(repository.cwd, join(this.#cwd, this.folder)) || ".";
    const [ignored, index] = await Promise.all([
      ignoredPaths(repository),
      git(repository, ["ls-files", "-z", "--stage"]),
    ]);
    const tracked = index.split("\0");
    const below = (paths: readonly string[]): string[] =>
      paths.flatMap((path) => (path && isWithin(path, prefix) ? joinPath(this.folder, pathFrom(prefix, path)) : []));
    for (const path of below(tracked.flatMap((line) => /^160000 [^\t]*\t(.*)/s.exec(line)?.[1] ?? [])))
      this.#submodules.add(path);
    if (ignored.some((path) => path === "." || isWithin(prefix, path))) return;
    for (const path of below(ignored))
      if (!named.some((each) => isWithin(each, path) || each === posix.dirname(path))) this.#ignored.add(path);
    if (!named.some((each) => below(ignored).some((path) => isWithin(each, path)))) this.#git = { repository, prefix };
  }

  /** Links to folders are not followed: what they lead to is found under its own name, or is foreign. */
  get listing(): Listing {
    if (this.#listing) return this.#listing;
    const found = { configs: [] as string[], repositories: [] as string[] };
    const visit = (folder: string): void => {
      const entries = ifPresent(join(this.#cwd, folder), (path) => readdirSync(path, { withFileTypes: true })) ?? [];
      for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
        const path = joinPath(folder, entry.name);
        if (SKIPPED_FOLDERS.has(entry.name) || this.#ignored.has(path) || this.#submodules.has(path)) continue;
        if (!entry.isDirectory()) {
          if (entry.name.startsWith("buf") && existsSync(join(this.#cwd, path))) found.configs.push(path);
        } else if (isRepository(this.#cwd, path)) found.repositories.push(path);
        else visit(path);
      }
    };
    visit(this.folder);
    this.#listing = found;
    return found;
  }

  /** Where a write to the path lands. */
  target(path: string): string {
    return slashedPath(this.#cwd, realLocation(join(this.#cwd, path))) || ".";
  }

  /** What removing the path removes: the link itself, if it is one. */
  entry(path: string): string {
    return joinPath(this.target(dirname(path)), basename(path));
  }

  /** `path` has no link on the way to it. */
  whyOffLimits(path: string): OffLimits | undefined {
    if (/^(\.\.(\/|$)|[a-z]:)/i.test(path) || !isWithin(path, this.folder)) return "outside this folder";
    for (const place of upwards(path, this.folder)) {
      if (place === this.folder) break;
      if (this.#submodules.has(place)) return "in a submodule";
      if (this.#ignored.has(place)) return "git-ignored";
      if (isRepository(this.#cwd, place)) return "in another repository";
    }
    return undefined;
  }

  /** Whether git would ignore a file that does not exist yet. */
  async wouldIgnore(path: string): Promise<boolean> {
    if (!this.#git) return false;
    const inRepository = `./${joinPath(this.#git.prefix, pathFrom(this.folder, path))}`;
    return (await git(this.#git.repository, ["check-ignore", "--", inRepository]).catch(refused)) !== undefined;
  }
}

export function isRepository(cwd: string, folder: string): boolean {
  return existsSync(join(cwd, folder, ".git"));
}
