// Modules, check plugins and policies are a registry's assets. Each kind has the same services, in a package of its own.
import { BOOL, BYTES, INT, message, repeated, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";
import { ResourceRef, Timestamp } from "./module-api.js";

export type AssetKind = "module" | "plugin" | "policy";

export const VISIBILITIES = { public: 1, private: 2 } as const;
export const STATES = { active: 1, deprecated: 2 } as const;
export const PLUGIN_TYPES = { check: 1 } as const;
export const ARCHIVE_FILTERS = { unarchived: 1, archived: 2, all: 3 } as const;
export const COMMIT_ORDERS = { newestFirst: 1, oldestFirst: 2 } as const;
/** By when each was last moved. */
export const LABEL_ORDERS = { newestFirst: 3, oldestFirst: 4 } as const;

/** The number of a field that a kind lacks. It reads as empty, and must not be given. */
const NONE = 0;

/** Where the kinds differ: their names, and the numbers of some fields. */
const LAYOUTS = {
  module: {
    ...{ version: "v1", noun: "Module", plural: "Modules" },
    ...{ defaultLabel: 10, newDefaultLabel: 6, newType: NONE, digest: 5, sourceUrl: 7, archiveFilter: 7, changes: 7 },
    update: { visibility: 3, state: 4, description: 5, url: 6, defaultLabelName: 7 },
  },
  plugin: {
    ...{ version: "v1beta1", noun: "Plugin", plural: "Plugins" },
    ...{ defaultLabel: NONE, newDefaultLabel: NONE, newType: 6, digest: 5, sourceUrl: 7, archiveFilter: 6, changes: 7 },
    update: { visibility: 2, state: 3, description: 4, url: 5, defaultLabelName: NONE },
  },
  policy: {
    ...{ version: "v1beta1", noun: "Policy", plural: "Policies" },
    ...{ defaultLabel: NONE, newDefaultLabel: NONE, newType: NONE, digest: 6, sourceUrl: NONE, archiveFilter: 6 },
    changes: NONE,
    update: { visibility: 2, state: 4, description: 5, url: NONE, defaultLabelName: NONE },
  },
};

const Empty = message({});
export const LabelRef = message({
  name: [2, message({ owner: [1, STRING], module: [2, STRING], label: [3, STRING] })],
});
export const Label = message({
  createTime: [2, Timestamp],
  archiveTime: [4, Timestamp],
  name: [5, STRING],
  commitId: [8, STRING],
});
const Refs = message({ refs: [1, repeated(ResourceRef)] });
const LabelRefs = message({ refs: [1, repeated(LabelRef)] });
const Labels = message({ labels: [1, repeated(Label)] });
const PAGING = { pageSize: [1, INT], pageToken: [2, STRING] } as const;
const CHANGING = { changesRegistry: true };

export const ASSET_APIS = { module: assetApi("module"), plugin: assetApi("plugin"), policy: assetApi("policy") };

/** In a reference, the field `module` holds the name of an asset of any kind. */
function assetApi(kind: AssetKind) {
  const layout = LAYOUTS[kind];
  const { version, noun, plural, update } = layout;
  const path = (service: string, name: string): string => `buf.registry.${kind}.${version}.${service}Service/${name}`;
  const Asset = message({
    id: [1, STRING],
    createTime: [2, Timestamp],
    name: [4, STRING],
    ownerId: [5, STRING],
    state: [7, INT],
    defaultLabelName: [layout.defaultLabel, STRING],
  });
  const Assets = message({ assets: [1, repeated(Asset)] });
  const NewAsset = message({
    ownerRef: [1, message({ name: [2, STRING] })],
    name: [2, STRING],
    visibility: [3, INT],
    defaultLabelName: [layout.newDefaultLabel, STRING],
    type: [layout.newType, INT],
  });
  const Update = message({
    ref: [1, ResourceRef],
    visibility: [update.visibility, INT],
    state: [update.state, INT],
    description: [update.description, STRING],
    url: [update.url, STRING],
    defaultLabelName: [update.defaultLabelName, STRING],
  });
  const Commit = message({
    id: [1, STRING],
    createTime: [2, Timestamp],
    digest: [layout.digest, message({ type: [1, INT], value: [2, BYTES] })],
    sourceControlUrl: [layout.sourceUrl, STRING],
  });
  const Resource = message({ asset: [1, Asset], label: [2, Label], commit: [3, Commit] });

  return {
    Commit,
    get: method(path(noun, `Get${plural}`), Refs, Assets),
    create: method(path(noun, `Create${plural}`), message({ values: [1, repeated(NewAsset)] }), Assets, CHANGING),
    update: method(path(noun, `Update${plural}`), message({ values: [1, repeated(Update)] }), Assets, CHANGING),
    delete: method(path(noun, `Delete${plural}`), Refs, Empty, CHANGING),
    getResources: method(path("Resource", "GetResources"), Refs, message({ resources: [1, repeated(Resource)] })),
    getCommits: method(path("Commit", "GetCommits"), Refs, message({ commits: [1, repeated(Commit)] })),
    listCommits: method(
      path("Commit", "ListCommits"),
      message({ ...PAGING, ref: [3, ResourceRef], order: [4, INT] }),
      message({ nextPageToken: [1, STRING], commits: [2, repeated(Commit)] }),
    ),
    listLabelHistory: method(
      path("Label", "ListLabelHistory"),
      message({ ...PAGING, ref: [3, LabelRef], order: [4, INT], onlyChanges: [layout.changes, BOOL] }),
      message({ nextPageToken: [1, STRING], values: [2, repeated(message({ commit: [1, Commit] }))] }),
    ),
    getLabels: method(path("Label", "GetLabels"), LabelRefs, Labels),
    listLabels: method(
      path("Label", "ListLabels"),
      message({ ...PAGING, ref: [3, ResourceRef], order: [4, INT], archiveFilter: [layout.archiveFilter, INT] }),
      message({ nextPageToken: [1, STRING], labels: [2, repeated(Label)] }),
    ),
    setLabels: method(
      path("Label", "CreateOrUpdateLabels"),
      message({ values: [1, repeated(message({ ref: [1, LabelRef], commitId: [2, STRING] }))] }),
      Labels,
      CHANGING,
    ),
    archive: method(path("Label", "ArchiveLabels"), LabelRefs, Empty, CHANGING),
    unarchive: method(path("Label", "UnarchiveLabels"), LabelRefs, Empty, CHANGING),
  };
}
