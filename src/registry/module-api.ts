// The registry's module API. v1 knows only b5 digests; v1beta1 also has b4.
import { BYTES, INT, message, repeated, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";

/** The most references that one request may hold. */
export const BATCH_LIMIT = 250;
export const V1BETA1_DIGEST_TYPES = { b4: 1, b5: 2 } as const;

export const Timestamp = message({ seconds: [1, INT], nanos: [2, INT] });
export const File = message({ path: [1, STRING], content: [2, BYTES] });
export const Commit = message({
  id: [1, STRING],
  createTime: [2, Timestamp],
  ownerId: [3, STRING],
  moduleId: [4, STRING],
  digest: [5, message({ type: [1, INT], value: [2, BYTES] })],
});
/** Also serves as a ModuleRef, which has no `ref`. */
export const ResourceRef = message({
  id: [1, STRING],
  name: [2, message({ owner: [1, STRING], module: [2, STRING], ref: [4, STRING] })],
});

const Node = message({ commitId: [1, STRING], registry: [2, STRING] });
const Edge = message({ fromNode: [1, Node], toNode: [2, Node] });
const Named = message({ id: [1, STRING], name: [4, STRING] });

const GetCommitsRequest = message({ resourceRefs: [1, repeated(ResourceRef)], digestType: [2, INT] });
const GetCommitsResponse = message({ commits: [1, repeated(Commit)] });
const DownloadRequest = message({
  values: [1, repeated(message({ resourceRef: [1, ResourceRef] }))],
  digestType: [2, INT],
});
const Content = message({
  commit: [1, Commit],
  files: [2, repeated(File)],
  v1BufYamlFile: [3, File],
  v1BufLockFile: [4, File],
});
const DownloadResponse = message({ contents: [1, repeated(Content)] });

const V1 = "buf.registry.module.v1";
const V1BETA1 = "buf.registry.module.v1beta1";

export const GET_COMMITS = method(`${V1}.CommitService/GetCommits`, GetCommitsRequest, GetCommitsResponse);
export const GET_COMMITS_V1BETA1 = method(`${V1BETA1}.CommitService/GetCommits`, GetCommitsRequest, GetCommitsResponse);
export const DOWNLOAD = method(`${V1}.DownloadService/Download`, DownloadRequest, DownloadResponse);
export const DOWNLOAD_V1BETA1 = method(`${V1BETA1}.DownloadService/Download`, DownloadRequest, DownloadResponse);

export const GET_GRAPH = method(
  `${V1}.GraphService/GetGraph`,
  message({ resourceRefs: [1, repeated(ResourceRef)] }),
  message({
    graph: [
      1,
      message({ commits: [1, repeated(Commit)], edges: [2, repeated(Edge)], registryCommitIds: [3, repeated(Node)] }),
    ],
  }),
);

export const GET_GRAPH_V1BETA1 = method(
  `${V1BETA1}.GraphService/GetGraph`,
  message({
    resourceRefs: [1, repeated(message({ resourceRef: [1, ResourceRef], registry: [2, STRING] }))],
    digestType: [2, INT],
  }),
  message({
    graph: [
      1,
      message({
        commits: [1, repeated(message({ commit: [1, Commit], registry: [2, STRING] }))],
        edges: [2, repeated(Edge)],
      }),
    ],
  }),
);

export const GET_OWNERS = method(
  "buf.registry.owner.v1.OwnerService/GetOwners",
  message({ ownerRefs: [1, repeated(message({ id: [1, STRING] }))] }),
  message({ owners: [1, repeated(message({ user: [1, Named], organization: [2, Named] }))] }),
);
