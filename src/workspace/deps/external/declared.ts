// The `deps` of strop.yaml: dependencies that come from outside a registry.
import type { ModuleName } from "../../../config/module-config.js";
import { formatModuleName, parseModuleName } from "../../../config/module-name.js";
import type { Setting } from "../../../config/setting.js";
import type { GitRequest } from "../../../config/strop-lock.js";
import type { StropYaml } from "../../../config/strop-yaml.js";
import { withoutCredentials } from "../../../system/net/redact.js";
import { cleanPath } from "../../../system/paths.js";
import type { Workspace } from "../../workspace.js";

interface Declared {
  /** The repository or package with its subdir. It tells a workspace's dependencies apart, and is fit to print. */
  readonly name: string;
  /** Clean, and absent for the top. */
  readonly subdir: string | undefined;
  readonly replaces: ModuleName | undefined;
  readonly place: string;
  /** Set when it is not in strop.yaml, but comes with the dependency at `place`. */
  readonly isBrought?: boolean;
}

export interface GitDependency extends Declared, Pick<GitRequest, "git" | "ref"> {
  readonly kind: "git";
  /** As written, with any credentials. */
  readonly address: string;
}

export interface NpmDependency extends Declared {
  readonly kind: "npm";
  readonly npm: string;
}

export type ExternalDependency = GitDependency | NpmDependency;

type Entry = Setting<NonNullable<StropYaml["deps"]>[number]>;

const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

export function externalDependencies({
  settings,
  modules,
}: Pick<Workspace, "settings" | "modules">): ExternalDependency[] {
  const taken = new Set(modules.flatMap(({ identity }) => (identity ? formatModuleName(identity) : [])));
  const byName = new Map<string, ExternalDependency>();
  for (const entry of settings?.get("deps").items() ?? []) {
    const dependency = readEntry(entry);
    if (byName.has(dependency.name)) throw entry.failure(`${dependency.name} is listed twice in "deps"`);
    byName.set(dependency.name, dependency);
    if (!dependency.replaces) continue;
    const replaced = formatModuleName(dependency.replaces);
    if (taken.has(replaced))
      throw entry.get("replaces").failure(`a module or another dependency already stands for "${replaced}"`);
    taken.add(replaced);
  }
  return [...byName.values()];
}

/** The registry modules that strop.yaml has stand-ins for. */
export function replacedNames(workspace: Workspace): Set<string> {
  return new Set(externalDependencies(workspace).flatMap(replacedBy));
}

/** The name of the module that it stands in for, or none. */
export function replacedBy({ replaces }: ExternalDependency): string[] {
  return replaces ? [formatModuleName(replaces)] : [];
}

function readEntry(entry: Entry): ExternalDependency {
  const { git: address, npm, ref, subdir: written = "." } = entry.value;
  const path = cleanPath(written);
  if (path === undefined) throw entry.get("subdir").failure('"subdir" must be a folder inside the dependency');
  const subdir = path === "." ? undefined : path;
  const declared = { subdir, replaces: readReplaces(entry.get("replaces")), place: entry.place };
  if (address && npm === undefined) {
    checkAddress(address, entry);
    // git would read these as an option, a refspec, a pattern or a step from another commit.
    if (ref !== undefined && /^([-+]|$)|[\p{Cc}\s:*?[\\~^]|\.\.|@\{/u.test(ref))
      throw entry.get("ref").failure(`${JSON.stringify(ref)} is not the name of a branch, tag or commit`);
    const git = withoutCredentials(address);
    return { ...declared, kind: "git", name: nameWith(git, subdir), address, git, ref };
  }
  if (!npm || address !== undefined) throw entry.failure('a dependency needs either "git" or "npm"');
  if (ref !== undefined)
    throw entry.get("ref").failure('"ref" goes with "git"; a package\'s version is in package.json');
  if (!PACKAGE_NAME.test(npm))
    throw entry.get("npm").failure('"npm" takes the name of a package, without a version or a path');
  return { ...declared, kind: "npm", name: nameWith(`npm:${npm}`, subdir), npm };
}

export function nameWith(source: string, subdir: string | undefined): string {
  return subdir ? `${source}#subdir=${subdir}` : source;
}

/** The address is not repeated, as one that is not understood may hold a password anywhere. */
function checkAddress(address: string, entry: Entry): void {
  const isUrl = /^((https?|ssh|git):\/\/[^-]|file:\/\/)/.test(withoutCredentials(address));
  const isOtherTransport = /^[^/]*::|:\/\/|^[^/@]*:[^/]*@/.test(address);
  if (/^[-\s]|\p{Cc}/u.test(address) || (!isUrl && isOtherTransport))
    throw entry.get("git").failure('"git" takes an http(s), ssh, git or file URL, user@host:path, or a path');
  if (isUrl && /#(branch|tag|commit|ref|subdir)=/.test(address))
    throw entry.get("git").failure('give "ref" and "subdir" as keys of their own, not after "#"');
}

function readReplaces(setting: Setting<string | undefined>): ModuleName | undefined {
  if (setting.value === undefined) return undefined;
  const name = parseModuleName(setting.value);
  if (!name) throw setting.failure(`"replaces" must have the form registry/owner/name, not "${setting.value}"`);
  return name;
}
