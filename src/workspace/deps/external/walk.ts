// Follows git dependencies from one repository to the next, and settles which version of each is taken.
import { formatModuleName } from "../../../config/module-name.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import type { Workspace } from "../../workspace.js";
import { ownNames } from "../locked-pins.js";
import { type ExternalDependency, externalDependencies, type GitDependency, replacedBy } from "./declared.js";
import { checkReachable, identityOf } from "./needs.js";
import { pinRevision, type Version } from "./version.js";

const OWN_CHOICE = 'under "deps" in your strop.yaml';

/** Whoever lists a dependency chooses its version for all below: first the workspace, then each repository in turn. */
export class Walk {
  /** By message. */
  readonly gaps = new Map<string, Failure>();
  /** The keys of all that the workspace has a version of. */
  readonly chosen: ReadonlySet<string>;
  readonly #workspace: Workspace;
  readonly #options: OpenOptions;
  readonly #fetched = new Map<string, Promise<Version>>();
  /** By key, with who asked for it first. */
  readonly #taken = new Map<string, { readonly version: Version; readonly owner: Version }>();

  constructor(workspace: Workspace, options: OpenOptions) {
    this.#workspace = workspace;
    this.#options = options;
    const external = externalDependencies(workspace).flatMap((each) => this.#keysOf(each));
    this.chosen = new Set([...external, ...ownNames(workspace), ...workspace.deps.map(formatModuleName)]);
  }

  /** A dependency of the workspace, and then all that it brings along. */
  async from(dependency: GitDependency): Promise<[Version, ...Version[]]> {
    const top = await pinRevision(dependency, dependency.ref ?? "HEAD", this.#workspace, this.#options);
    const brought = new Set<Version>();
    await this.#follow(top, [], this.chosen, brought);
    return [top, ...brought];
  }

  async #follow(
    owner: Version,
    above: readonly Version[],
    chosen: ReadonlySet<string>,
    found: Set<Version>,
  ): Promise<void> {
    const chain = [...above, owner];
    for (const gap of owner.gaps) this.#noteGap(owner, gap.message);
    const needed = owner.needs?.external ?? [];
    const chosenBelow = new Set([...chosen, ...needed.flatMap((each) => this.#keysOf(each))]);
    for (const dependency of needed) {
      // Between repositories that the workspace lists itself there is nothing to follow, and so no cycle.
      if (above.length > 0) this.#refuseCycle(chain, dependency);
      if (this.#keysOf(dependency).some((key) => chosen.has(key))) continue;
      const version = await this.#fetch(chain, dependency);
      const taken = version && this.#take(version, owner);
      if (!taken || found.has(taken)) continue;
      found.add(taken);
      await this.#follow(taken, chain, chosenBelow, found);
    }
  }

  /** The commit is that of the outermost lock that has one. */
  async #fetch(chain: readonly Version[], dependency: ExternalDependency): Promise<Version | undefined> {
    const owner = chain.at(-1) as Version;
    try {
      if (dependency.kind === "npm") throw new Failure(`install the package, and list it ${OWN_CHOICE}`);
      checkReachable(owner.dependency, dependency);
      const revision = chain.map(({ needs }) => needs?.commitOf(dependency)).find(Boolean) ?? dependency.ref ?? "HEAD";
      const key = `${dependency.name} ${revision}`;
      const version = this.#fetched.get(key) ?? pinRevision(dependency, revision, this.#workspace, this.#options);
      this.#fetched.set(key, version);
      return await version;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.#noteGap(owner, `it needs ${dependency.name}: ${error.message}`);
      return undefined;
    }
  }

  /** Two commits with the same schemas are one version. */
  #take(version: Version, owner: Version): Version {
    const keys = this.#keysOf(version.dependency);
    const earlier = keys.map((key) => this.#taken.get(key)).find(Boolean);
    if (!earlier) for (const key of keys) this.#taken.set(key, { version, owner });
    if (!earlier || earlier.version.pin.digest === version.pin.digest) return earlier?.version ?? version;
    const wishes = [earlier, { version, owner }].map(({ owner, version: { pin } }) => {
      const commit = pin.commit.slice(0, 12);
      return `${owner.dependency.name} needs ${pin.ref ? `${pin.ref} (${commit})` : commit}`;
    });
    throw new Failure(
      `two versions of ${version.dependency.name} conflict: ${wishes.join(", and ")}; choose one by listing it ${OWN_CHOICE}`,
    );
  }

  #refuseCycle(chain: readonly Version[], needed: ExternalDependency): void {
    const [key] = this.#keysOf(needed);
    const start = chain.findIndex(({ dependency }) => this.#keysOf(dependency)[0] === key);
    if (start < 0) return;
    const names = [...chain.slice(start).map(({ dependency }) => dependency.name), needed.name];
    throw new Failure(
      `the dependencies form a cycle: ${names.join(" -> ")}; to use them anyway, list each ${OWN_CHOICE}`,
    );
  }

  #noteGap({ dependency }: Version, cause: string): void {
    const message = `${dependency.place}: ${dependency.name}: ${cause}`;
    this.gaps.set(message, new Failure(message));
  }

  /** Two dependencies that share a key are versions of one. The first names its source. */
  #keysOf(dependency: ExternalDependency): string[] {
    const source = dependency.kind === "git" ? identityOf(dependency, this.#workspace, this.#options) : dependency.name;
    return [source, ...replacedBy(dependency)];
  }
}
