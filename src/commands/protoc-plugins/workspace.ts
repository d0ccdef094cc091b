// The settings that govern the files protoc sends.
import type { BufConfig, ModuleConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import type { Setting } from "../../config/setting.js";
import { cleanPath } from "../../system/paths.js";
import { ConfigFiles } from "../../workspace/config-files.js";
import { imageWorkspace } from "../../workspace/open/image.js";
import type { LoadOptions } from "../../workspace/open/workspace.js";
import type { LocalModule, Workspace } from "../../workspace/workspace.js";
import type { Parameters } from "./parameters.js";

/** As for an image, but with the rules of the module that the parameters choose. */
export async function pluginWorkspace(parameters: Setting<Parameters>, options: LoadOptions): Promise<Workspace> {
  const { input_config: given, plugin_overrides: overrides = {} } = parameters.value;
  const config = typeof given === "object" ? JSON.stringify(given) : given;
  const workspace = await imageWorkspace({ ...options, config, configFlag: "input_config" });
  if (!config && !new ConfigFiles(workspace.input).bufYaml(workspace.root)) return workspace;

  const module = workspace.modules[0] as LocalModule;
  const { lint, breaking } = chooseModule(module.bufConfig, parameters.get("module"));
  for (const { place, policy } of module.bufConfig.policies) {
    options.warn?.(`${place}: skipped the policy "${policy}"; as with buf, protoc plugins apply none`);
  }
  const programs = new Map(Object.entries(overrides));
  const plugins = module.bufConfig.plugins.map((plugin) => {
    const [name = "", ...args] = plugin.command;
    return { ...plugin, command: [programs.get(name) || name, ...args] };
  });
  const bufConfig = { ...module.bufConfig, plugins, policies: [] };
  return { ...workspace, modules: [{ ...module, config: { ...module.config, lint, breaking }, bufConfig }] };
}

function chooseModule({ modules }: BufConfig, setting: Setting<string | undefined>): ModuleConfig {
  const wanted = setting.value || ".";
  const named = modules.find(({ name }) => name && formatModuleName(name) === wanted);
  const [only, other] = named ? [named] : modules.filter(({ path }) => path === cleanPath(wanted));
  if (other) throw setting.failure(`several modules have the path "${wanted}"; set "module" to the name of one`);
  if (only) return only;
  const paths = [...new Set(modules.map(({ path }) => `"${path}"`))].join(", ");
  throw setting.failure(`the config has no module "${wanted}"; set "module" to a module's name, or to one of ${paths}`);
}
