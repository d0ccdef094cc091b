import type { SourceFile } from "../../compiler/source/source-file.js";
import validate from "../../generated/buf.gen.validator.js";
import type { ConfigVersion } from "../module-config.js";
import { readConfig } from "../read-config.js";
import type { Setting } from "../setting.js";
import type { GenConfig, ManagedConfig } from "./gen-config.js";
import { type InputKeys, readInput } from "./inputs.js";
import { type ManagedV1, readManagedV1 } from "./managed-v1.js";
import { type ManagedV2, readManagedV2 } from "./managed-v2.js";
import { type PluginKeys, readPlugin } from "./plugins.js";

/** What schemas/buf.gen.schema.json lets through, over all versions. */
interface BufGenYaml {
  readonly version: ConfigVersion;
  readonly clean?: boolean;
  /** v1beta1 has a switch here, and its settings in `options`. */
  readonly managed?: ManagedV2 | ManagedV1 | boolean;
  readonly options?: ManagedV1;
  readonly plugins?: readonly PluginKeys[];
  readonly inputs?: readonly InputKeys[];
  readonly types?: { readonly include?: readonly string[] };
}

export function readBufGenYaml(source: SourceFile): GenConfig {
  const file = readConfig<BufGenYaml>(source, validate);
  const { version, clean = false, types } = file.value;
  const plugins = file.get("plugins").items();
  if (version !== "v2" && plugins.length === 0) throw file.get("plugins").failure('"plugins" must list a plugin');
  return {
    version,
    clean,
    managed: readManaged(file, version),
    plugins: plugins.map((entry) => readPlugin(entry, version)),
    inputs: file.get("inputs").items().map(readInput),
    types: types?.include ?? [],
  };
}

function readManaged(file: Setting<BufGenYaml>, version: ConfigVersion): ManagedConfig {
  const managed = file.get("managed");
  if (version === "v2") return readManagedV2(managed as Setting<ManagedV2 | undefined>);
  if (version === "v1beta1") return readManagedV1(file.get("options"), managed.value === true);
  const section = managed as Setting<ManagedV1 | undefined>;
  return readManagedV1(section, section.value?.enabled);
}
