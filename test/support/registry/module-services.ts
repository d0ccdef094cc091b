// The services that resolve and download modules.
import { ASSET_APIS, STATES } from "../../../src/registry/asset-api.js";
import * as api from "../../../src/registry/module-api.js";
import { type ConnectServer, Refusal } from "./server.js";
import { idOf, type Store, type StoredCommit } from "./store.js";

/** In v1 it is the only type of digest, and so has another number. */
const V1_B5 = 1;

/** Without `digestType` it is the v1 message, else the v1beta1 one. */
export function commitMessage({ id, time, owner, module, digests }: StoredCommit, digestType?: number) {
  const type = digestType === api.V1BETA1_DIGEST_TYPES.b4 ? "b4" : "b5";
  return {
    id,
    createTime: { seconds: time },
    ownerId: idOf(owner),
    moduleId: idOf(`${owner}/${module}`),
    digest: {
      type: digestType === undefined ? V1_B5 : api.V1BETA1_DIGEST_TYPES[type],
      value: Buffer.from(digests[type].split(":")[1], "hex"),
    },
  };
}

export function moduleMessage(store: Store, fullName: string) {
  const [owner, name] = fullName.split("/");
  const state = store.deprecated.has(fullName) ? STATES.deprecated : STATES.active;
  return { id: idOf(fullName), name, ownerId: idOf(owner), state, defaultLabelName: store.modules.get(fullName) };
}

export function serveModules(server: ConnectServer, store: Store) {
  const find = (refs) => batch(refs).map((ref) => store.find(ref));
  const holding = (matches: (commit: StoredCommit) => boolean) => {
    const commit = store.commits.find(matches);
    if (!commit) throw new Refusal("not_found", "no such module or owner");
    return commit;
  };

  server.handle(api.GET_COMMITS, ({ resourceRefs }) => ({
    commits: find(resourceRefs).map((each) => commitMessage(each)),
  }));
  server.handle(api.GET_COMMITS_V1BETA1, ({ resourceRefs, digestType }) => ({
    commits: find(resourceRefs).map((each) => commitMessage(each, digestType)),
  }));
  server.handle(api.DOWNLOAD, ({ values }) => ({
    contents: find(values.map(({ resourceRef }) => resourceRef)).map((each) => ({
      commit: commitMessage(each),
      files: fileMessages(each.files),
    })),
  }));
  server.handle(api.DOWNLOAD_V1BETA1, ({ values, digestType }) => ({
    contents: find(values.map(({ resourceRef }) => resourceRef)).map((each) => ({
      commit: commitMessage(each, digestType),
      files: fileMessages(each.files),
      v1BufYamlFile: fileMessages(each.configs).find(({ path }) => path === "buf.yaml"),
      v1BufLockFile: fileMessages(each.configs).find(({ path }) => path === "buf.lock"),
    })),
  }));
  server.handle(api.GET_GRAPH, ({ resourceRefs }) => {
    const { commits, edges } = graphOf(find(resourceRefs));
    const registryCommitIds = commits
      .filter(({ registry }) => registry !== server.host)
      .map(({ id, registry }) => ({ commitId: id, registry }));
    return { graph: { commits: commits.map((each) => commitMessage(each)), edges, registryCommitIds } };
  });
  server.handle(api.GET_GRAPH_V1BETA1, ({ resourceRefs, digestType }) => {
    const known = store.commits.flatMap(({ deps }) => deps);
    const { commits, edges } = graphOf(
      batch(resourceRefs).map(
        ({ resourceRef }) => known.find(({ id }) => id === resourceRef.id) ?? store.find(resourceRef),
      ),
    );
    return {
      graph: {
        commits: commits.map((each) => ({ commit: commitMessage(each, digestType), registry: each.registry })),
        edges,
      },
    };
  });
  server.handle(ASSET_APIS.module.get, ({ refs }) => ({
    assets: batch(refs).map(({ id, name }) => {
      const wanted = id || idOf(`${name.owner}/${name.module}`);
      const fullName = [...store.modules.keys()].find((each) => idOf(each) === wanted);
      if (!fullName) throw new Refusal("not_found", "no such module or owner");
      return moduleMessage(store, fullName);
    }),
  }));
  server.handle(api.GET_OWNERS, ({ ownerRefs }) => ({
    owners: batch(ownerRefs).map(({ id }) => ({
      organization: { id, name: holding(({ owner }) => idOf(owner) === id).owner },
    })),
  }));
}

function batch<Item>(items: Item[]): Item[] {
  if (items.length === 0 || items.length > 250) throw new Refusal("invalid_argument", "give 1 to 250 references");
  return items;
}

function fileMessages(files: Map<string, Uint8Array>) {
  return [...files].map(([path, content]) => ({ path, content }));
}

/** Like the real registry, it keeps one commit of each module: the one asked for, or else the latest. */
function graphOf(roots: StoredCommit[]) {
  if (new Set(roots.map(({ name }) => name)).size < roots.length)
    throw new Refusal("invalid_argument", "two references to one module");
  const needed = roots.flatMap(({ deps }) => deps).sort((a, b) => a.time - b.time);
  const chosen = new Map([...needed, ...roots].map((commit) => [commit.name, commit]));
  const node = ({ name }: StoredCommit) => ({ commitId: chosen.get(name)?.id, registry: chosen.get(name)?.registry });
  const commits = [...chosen.values()];
  const edges = commits.flatMap((from) =>
    from.deps.filter(({ name }) => chosen.has(name)).map((to) => ({ fromNode: node(from), toNode: node(to) })),
  );
  return { commits, edges };
}
