// Whether an entry under `plugins` or `policies` names something on this machine, or on a registry.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { ModuleReference, PluginConfig } from "../../../config/module-config.js";
import { parseModuleReference } from "../../../config/module-name.js";
import { ifPresent } from "../../../system/if-present.js";

/** As for an input, a host has a dot or a port. Anything else is a path that may be mistyped. */
export function registryReference(text: string): ModuleReference | undefined {
  const reference = parseModuleReference(text);
  return reference && /^[^.]+[.:]/.test(reference.registry) ? reference : undefined;
}

/** Nothing for a plugin on this machine. As in buf, a file that is there comes first. */
export function publishedPlugin(
  { command: [name = ""], published }: PluginConfig,
  cwd: string,
): ModuleReference | undefined {
  if (published) return published;
  const reference = registryReference(name);
  return reference && !ifPresent(resolve(cwd, name), statSync) ? reference : undefined;
}
