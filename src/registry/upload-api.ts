// The calls that push modules. Only v1beta1 can name dependencies in other registries.
import { message, repeated, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";
import { Commit, File, ResourceRef } from "./module-api.js";

const ByName = message({ name: [2, STRING] });
export const Content = message({
  moduleRef: [1, ResourceRef],
  files: [2, repeated(File)],
  scopedLabelRefs: [3, repeated(ByName)],
  sourceControlUrl: [4, STRING],
});
const UploadResponse = message({ commits: [1, repeated(Commit)] });

const CHANGING = { changesRegistry: true, isSlow: true };

export const UPLOAD = method(
  "buf.registry.module.v1.UploadService/Upload",
  message({ contents: [1, repeated(Content)], depCommitIds: [2, repeated(STRING)] }),
  UploadResponse,
  CHANGING,
);

export const UPLOAD_V1BETA1 = method(
  "buf.registry.module.v1beta1.UploadService/Upload",
  message({
    contents: [1, repeated(Content)],
    depRefs: [2, repeated(message({ commitId: [1, STRING], registry: [2, STRING] }))],
  }),
  UploadResponse,
  CHANGING,
);
