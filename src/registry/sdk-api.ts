// Generated SDKs: the packages that a registry makes from a module and a code generator.
import { INT, message, STRING } from "../system/util/declare-message.js";
import { method } from "./method.js";
import { Timestamp } from "./module-api.js";

const PACKAGE = "buf.alpha.registry.v1alpha1";

const ModuleRef = message({ owner: [1, STRING], name: [2, STRING], ref: [3, STRING] });
const Plugin = message({ owner: [1, STRING], name: [2, STRING], version: [3, STRING], revision: [4, INT] });

export const GET_SDK_INFO = method(
  `${PACKAGE}.ResolveService/GetSDKInfo`,
  message({ module: [1, ModuleRef], plugin: [2, Plugin], version: [3, STRING] }),
  message({
    module: [1, message({ owner: [1, STRING], name: [2, STRING], commit: [3, STRING], createTime: [4, Timestamp] })],
    plugin: [2, Plugin],
    version: [3, STRING],
  }),
);

export const GET_GENERATOR = method(
  `${PACKAGE}.PluginCurationService/GetLatestCuratedPlugin`,
  Plugin,
  message({ plugin: [1, message({ ecosystem: [4, INT] })] }),
);

const ECOSYSTEMS = { Go: 1, NPM: 2, Maven: 3, Swift: 4, Python: 5, Cargo: 7, Nuget: 8, Cmake: 9 };
const VersionRequest = message({ plugin: [1, Plugin], module: [2, ModuleRef] });
const VersionResponse = message({ version: [1, STRING] });

/** By a generator's `ecosystem`, since each spells versions in its own way. */
export const GET_SDK_VERSION = new Map(
  Object.entries(ECOSYSTEMS).map(([name, number]) => [
    number,
    method(`${PACKAGE}.ResolveService/Get${name}Version`, VersionRequest, VersionResponse),
  ]),
);
