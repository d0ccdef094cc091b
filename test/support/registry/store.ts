// What a loopback registry holds.
import { createHash } from "node:crypto";
import { b4Digest, b5Digest } from "../../../src/registry/digest.js";
import { Refusal } from "./server.js";

export interface StoredCommit {
  /** `registry/owner/module`, as `deps` lists it. */
  name: string;
  registry: string;
  owner: string;
  module: string;
  id: string;
  /** In seconds. Each commit is later than the one before. */
  time: number;
  /** A test may change these, to serve what the digests do not cover. */
  files: Map<string, Uint8Array>;
  configs: Map<string, Uint8Array>;
  /** Direct or not. They may be in other registries. */
  deps: StoredCommit[];
  digests: { b4: string; b5: string };
}

export interface PublishOptions {
  deps?: StoredCommit[];
  /** The default label, unless given. */
  labels?: string[];
}

export function idOf(text: string) {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

export class Store {
  readonly commits: StoredCommit[] = [];
  /** By `owner/module:label`. */
  readonly labels = new Map<string, StoredCommit>();
  /** As `owner/module`. */
  readonly deprecated = new Set<string>();
  /** The default label of each module, by `owner/module`. A module need not have commits. */
  readonly modules = new Map<string, string>();

  /** Gives a function that undoes whatever is added from now on. */
  checkpoint() {
    const [count, labels, modules] = [this.commits.length, [...this.labels], [...this.modules]];
    return () => {
      this.commits.length = count;
      this.labels.clear();
      this.modules.clear();
      for (const [name, commit] of labels) this.labels.set(name, commit);
      for (const [name, label] of modules) this.modules.set(name, label);
    };
  }

  /** Adds a commit. A buf.yaml or buf.lock among the files is kept as that of a v1 module. */
  publish(name: string, contents: Record<string, string | Uint8Array>, options: PublishOptions = {}): StoredCommit {
    const [registry, owner, module] = name.split("/");
    const all = Object.entries(contents).map(([path, content]) => [path, Buffer.from(content)] as const);
    const files = new Map(all.filter(([path]) => !/^buf\.(yaml|lock)$/.test(path)));
    const configs = new Map(all.filter(([path]) => !files.has(path)));
    const deps = [...new Set(options.deps?.flatMap((dep) => [dep, ...dep.deps]))];
    const digests = {
      b4: b4Digest(files, configs),
      b5: b5Digest(
        files,
        deps.map((dep) => dep.digests.b5),
      ),
    };
    const count = this.commits.length;
    const id = idOf(`${owner}/${module} ${count}`);
    const commit = { name, registry, owner, module, id, time: 1_700_000_000 + count, files, configs, deps, digests };
    this.commits.push(commit);
    const defaultLabel = this.modules.get(`${owner}/${module}`) ?? "main";
    this.modules.set(`${owner}/${module}`, defaultLabel);
    for (const label of options.labels ?? [defaultLabel]) this.labels.set(`${owner}/${module}:${label}`, commit);
    return commit;
  }

  /** The commit that a ResourceRef means. */
  find({ id, name: { owner, module, ref } }): StoredCommit {
    const commit = id
      ? this.commits.find((each) => each.id === id)
      : (this.commits.find((each) => each.id === ref && each.owner === owner && each.module === module) ??
        this.labels.get(`${owner}/${module}:${ref || this.modules.get(`${owner}/${module}`)}`));
    if (!commit) throw new Refusal("not_found", `${id || `${owner}/${module}${ref && `:${ref}`}`} was not found`);
    return commit;
  }
}
