import type { Dependency, ModuleName, ModuleReference } from "./module-config.js";
import type { Setting } from "./setting.js";

const HOST = /^[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*\.?$/i;
const WITH_REF = /^([^/]*\/[^/]*\/[^:]*):(.+)$/;

export function formatModuleName({ registry, owner, name }: ModuleName): string {
  return `${registry}/${owner}/${name}`;
}

export function formatModuleReference(reference: ModuleReference): string {
  return formatModuleName(reference) + (reference.ref ? `:${reference.ref}` : "");
}

export function formatCommit(module: ModuleName & { readonly commit: string }): string {
  return `${formatModuleName(module)}:${module.commit}`;
}

/** Nothing unless the text is `registry/owner/name`, with parts that are safe as the names of folders. */
export function parseModuleName(text: string): ModuleName | undefined {
  const [, registry, owner, name] = /^([^/]+)\/(\w[\w.-]*)\/(\w[\w.-]*)$/.exec(text) ?? [];
  return registry && owner && name && isHost(registry) ? { registry, owner, name } : undefined;
}

export function parseModuleReference(text: string): ModuleReference | undefined {
  const [, fullName = text, ref] = WITH_REF.exec(text) ?? [];
  const name = parseModuleName(fullName);
  return name && { ...name, ref };
}

export function readModuleName(setting: Setting<string | undefined>): ModuleName | undefined {
  return setting.value ? parseName(setting.value, setting, "registry/owner/name") : undefined;
}

export function readDependencies(list: Setting<readonly string[] | undefined>): Dependency[] {
  const byName = new Map<string, Dependency>();
  for (const setting of list.items()) {
    const [, fullName = setting.value, ref] = WITH_REF.exec(setting.value) ?? [];
    const name = parseName(fullName, setting, "registry/owner/name or registry/owner/name:ref");
    if (byName.has(formatModuleName(name))) throw setting.failure(`"${fullName}" is listed twice in "deps"`);
    byName.set(formatModuleName(name), { ...name, ref: ref?.trim(), place: setting.place });
  }
  return [...byName.values()];
}

function parseName(text: string, setting: Setting<unknown>, form: string): ModuleName {
  const [registry, owner, name, ...extra] = text.split("/").map((part) => part.trim());
  if (!registry || !owner || !name || extra.length > 0) {
    throw setting.failure(`the module name "${setting.value}" must have the form ${form}`);
  }
  if (!isHost(registry)) throw setting.failure(`the registry "${registry}" in "${text}" is not a host name`);
  return { registry, owner, name };
}

export function isHost(registry: string): boolean {
  const host = registry.replace(/:\d+$/, "");
  return (host.length >= 2 && HOST.test(host)) || /^\[?[\da-f]*:[\da-f:.]+\]?$/i.test(host);
}
