import { SourceFile } from "../compiler/source/source-file.js";
import validate from "../generated/buf.validator.js";
import { type IgnoreKeys, readIgnores } from "./check-sections.js";
import type { BufConfig, ConfigVersion, PluginConfig, PolicyConfig } from "./module-config.js";
import { readDependencies } from "./module-name.js";
import { type ModuleKeys, readSingleModule, readTopLevel, readWorkspaceModules } from "./module-sections.js";
import { readConfig } from "./read-config.js";
import type { Setting } from "./setting.js";

/** What schemas/buf.schema.json lets through, over all versions. */
interface BufYaml extends ModuleKeys {
  readonly version: ConfigVersion;
  readonly deps?: readonly string[];
  readonly plugins?: readonly PluginSection[];
  readonly policies?: readonly PolicySection[];
}

export interface PluginSection {
  readonly plugin: string | readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}

interface PolicySection extends IgnoreKeys {
  readonly policy: string;
}

export function readBufYaml(source: SourceFile): BufConfig {
  const file = readConfig<BufYaml>(source, validate);
  const version = file.get("version").value;
  return {
    version,
    modules: version === "v2" ? readWorkspaceModules(file) : [readSingleModule(file, version)],
    topLevel: readTopLevel(file, version),
    deps: readDependencies(file.get("deps")),
    plugins: file.get("plugins").items().map(readPlugin),
    policies: file.get("policies").items().map(readPolicy),
  };
}

/** What holds for a folder without a buf.yaml. */
export function defaultConfig(): BufConfig {
  return readBufYaml(new SourceFile("the default config", "version: v1"));
}

export function readPlugin(section: Setting<PluginSection>): PluginConfig {
  const command = [section.value.plugin].flat();
  if (!command[0]) throw section.failure('"plugin" must name a program, a .wasm file or a registry plugin');
  const options = section.get("options").entries();
  return { command, options: new Map(options.map(([key, { exactValue }]) => [key, exactValue])), place: section.place };
}

function readPolicy(section: Setting<PolicySection>): PolicyConfig {
  const { policy } = section.value;
  if (!policy) throw section.failure('"policy" must name a file or a registry policy');
  return { policy, ...readIgnores(section, { version: "v2", modulePath: ".", isShared: true }), place: section.place };
}
