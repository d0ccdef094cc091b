// The calls that push and download check plugins and policies.
import { Option } from "../config/plugin-options.js";
import { BOOL, BYTES, INT, message, repeated, STRING } from "../system/util/declare-message.js";
import { ASSET_APIS } from "./asset-api.js";
import { method } from "./method.js";
import { ResourceRef } from "./module-api.js";

export const COMPRESSIONS = { none: 1, zstd: 2 } as const;

const RULES = { use: [1, repeated(STRING)], except: [2, repeated(STRING)] } as const;

/** The keys are those of its JSON, and their order is that in which a digest takes them. */
export const PolicyMessage = message({
  lint: [
    1,
    message({
      ...RULES,
      enumZeroValueSuffix: [3, STRING],
      rpcAllowSameRequestResponse: [4, BOOL],
      rpcAllowGoogleProtobufEmptyRequests: [5, BOOL],
      rpcAllowGoogleProtobufEmptyResponses: [6, BOOL],
      serviceSuffix: [7, STRING],
      disableBuiltin: [8, BOOL],
    }),
  ],
  breaking: [2, message({ ...RULES, ignoreUnstablePackages: [3, BOOL], disableBuiltin: [4, BOOL] })],
  plugins: [
    3,
    repeated(
      message({
        name: [1, message({ owner: [1, STRING], plugin: [2, STRING], ref: [3, STRING] })],
        options: [3, repeated(Option)],
        args: [4, repeated(STRING)],
      }),
    ),
  ],
});

const PLUGIN = "buf.registry.plugin.v1beta1";
const POLICY = "buf.registry.policy.v1beta1";
const { plugin, policy } = ASSET_APIS;
const DownloadRequest = message({ values: [1, repeated(message({ ref: [1, ResourceRef] }))] });
const Labels = repeated(message({ name: [2, STRING] }));
const CHANGING = { changesRegistry: true, isSlow: true };

export const DOWNLOAD_PLUGINS = method(
  `${PLUGIN}.DownloadService/Download`,
  DownloadRequest,
  message({
    contents: [1, repeated(message({ commit: [1, plugin.Commit], compression: [2, INT], content: [3, BYTES] }))],
  }),
);

export const DOWNLOAD_POLICIES = method(
  `${POLICY}.DownloadService/Download`,
  DownloadRequest,
  message({ contents: [1, repeated(message({ commit: [1, policy.Commit], config: [2, PolicyMessage] }))] }),
);

const PluginUpload = message({
  ref: [1, ResourceRef],
  compression: [2, INT],
  content: [3, BYTES],
  labels: [4, Labels],
  sourceControlUrl: [5, STRING],
});

export const UPLOAD_PLUGINS = method(
  `${PLUGIN}.UploadService/Upload`,
  message({ contents: [1, repeated(PluginUpload)] }),
  message({ commits: [1, repeated(plugin.Commit)] }),
  CHANGING,
);

export const UPLOAD_POLICIES = method(
  `${POLICY}.UploadService/Upload`,
  message({
    contents: [1, repeated(message({ ref: [1, ResourceRef], config: [2, PolicyMessage], labels: [3, Labels] }))],
  }),
  message({ commits: [1, repeated(policy.Commit)] }),
  CHANGING,
);
