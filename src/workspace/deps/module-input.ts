import type { ModuleReference } from "../../config/module-config.js";
import { formatModuleReference } from "../../config/module-name.js";
import { RegistryClient } from "../../registry/client.js";
import { getCommits } from "../../registry/commits.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { Input } from "../input/input.js";
import { packedInput } from "../input/packed.js";
import { fetchModules } from "./cache/modules.js";

/** A registry module as an input. Its dependencies are those that it was pushed with. */
export async function openModule(reference: ModuleReference, options: OpenOptions): Promise<Input> {
  const [module] = await fetchModules(await getCommits(new RegistryClient(options), [reference], "b5"), options);
  if (!module) throw new Failure(`${formatModuleReference(reference)}: no such module`);
  return { ...packedInput(module.tree, "."), published: { pin: module.pin, deps: module.content.deps } };
}
