// A work tree is not a commit: it has files that git does not keep, and lacks some that git does.
import { posix, resolve } from "node:path";
import { isInside, realLocation, slashedPath } from "../../../system/disk-paths.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { isWithin, joinPath, pathFrom, upwards } from "../../../system/paths.js";
import { groupBy } from "../../../system/util/group-by.js";
import type { Input } from "../input.js";
import { enclosingRepository } from "./address.js";
import { git, type Repository, refused } from "./git.js";

/** A repository, and the folder of its work tree. */
export interface Place {
  readonly top: string;
  readonly repository: Repository;
}

interface Index {
  readonly submodules: ReadonlySet<string>;
  /** What a sparse checkout does not write. */
  readonly skipped: ReadonlySet<string>;
}

/** What git knows of the paths in the tree of an input on disk. */
export class Checkout {
  readonly input: Input;
  readonly #options: OpenOptions;
  readonly #places = new Map<string, Place | undefined>();
  readonly #indexes = new Map<string, Index>();

  constructor(input: Input, options: OpenOptions) {
    this.input = input;
    this.#options = options;
  }

  /** The innermost repository that has the folder. */
  placeOf(folder: string): Place | undefined {
    if (!this.#places.has(folder)) {
      this.#places.set(folder, enclosingRepository({ ...this.input, folder }, this.#options));
    }
    return this.#places.get(folder);
  }

  /** The repository of which this one is a submodule. */
  async superprojectOf({ top }: Place): Promise<Place | undefined> {
    const isSubmodule = top !== "." && (await this.isSubmodule(top).catch(refused));
    return isSubmodule ? this.#around(top) : undefined;
  }

  /** Whether there is a submodule here today, checked out or not. */
  async isSubmodule(path: string): Promise<boolean> {
    return (await this.#indexAround(path))?.submodules.has(path) ?? false;
  }

  /** Of these paths that are not on disk, those that a sparse checkout left out. */
  async sparseAmong(missing: readonly string[]): Promise<Set<string>> {
    const sparse = new Set<string>();
    for (const path of missing) {
      const index = await this.#indexAround(path);
      if ([...upwards(path)].some((each) => index?.skipped.has(each))) sparse.add(path);
    }
    return sparse;
  }

  /** Of these files on disk, those that no commit at `top` would have: they are ignored, or linked from outside. */
  async unkeptAmong(paths: readonly string[], top: string): Promise<string[]> {
    const realTop = this.#real(top);
    const files = paths.map((path) => ({ path, questions: this.#questionsAbout(path, top, realTop) }));
    const ignored = new Set<string>();
    const asked = new Set(files.flatMap(({ questions }) => questions ?? []));
    for (const [asker, questions] of groupBy([...asked], (path) => [this.#around(path)?.top ?? top])) {
      const repository = this.placeOf(asker)?.repository;
      const input = questions.map((path) => `./${pathFrom(asker, path)}\0`).join("");
      const answer = repository && (await git(repository, ["check-ignore", "-z", "--stdin"], input).catch(refused));
      for (const path of answer?.split("\0") ?? []) ignored.add(joinPath(asker, path.slice("./".length)));
    }
    return files
      .filter(({ questions }) => questions?.some((path) => ignored.has(path)) ?? true)
      .map(({ path }) => path);
  }

  /** A path of this tree for one on disk, if that is in the folder once links are followed. */
  pathBelow(folder: string, native: string): string | undefined {
    return pathBelow(folder, this.#real(folder), realLocation(native));
  }

  /** git answers neither beyond a link nor inside another repository. So: the real file, and each repository around it. */
  #questionsAbout(path: string, top: string, realTop: string): string[] | undefined {
    const questions: string[] = [];
    let at = pathBelow(top, realTop, this.#real(path));
    if (at === undefined) return undefined;
    for (; at !== undefined && at !== top && isWithin(at, top); at = this.#around(at)?.top) questions.push(at);
    return questions;
  }

  #real(path: string): string {
    return realLocation(resolve(this.#options.cwd, this.input.display(path)));
  }

  #around(path: string): Place | undefined {
    return this.placeOf(posix.dirname(path));
  }

  async #indexAround(path: string): Promise<Index | undefined> {
    const place = this.#around(path);
    if (!place) return undefined;
    const index = this.#indexes.get(place.top) ?? (await readIndex(place));
    this.#indexes.set(place.top, index);
    return index;
  }
}

function pathBelow(folder: string, realFolder: string, real: string): string | undefined {
  return isInside(real, realFolder) ? joinPath(folder, slashedPath(realFolder, real) || ".") : undefined;
}

async function readIndex({ top, repository }: Place): Promise<Index> {
  const listed = await git(repository, ["ls-files", "-z", "-t", "--stage"]);
  const index = { submodules: new Set<string>(), skipped: new Set<string>() };
  // Each record is `tag mode id stage<tab>path`.
  for (const [, tag, mode, path = ""] of listed.matchAll(/(\S) (\d+) \w+ \d\t([^\0]+)\0/g)) {
    if (mode === "160000") index.submodules.add(joinPath(top, path));
    else if (tag === "S") index.skipped.add(joinPath(top, path));
  }
  return index;
}
