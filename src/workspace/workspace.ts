import type { ModuleIdentity } from "../compiler/schema/model.js";
import type { BufConfig, Dependency, ModuleConfig } from "../config/module-config.js";
import type { Policy } from "../config/policy-yaml.js";
import type { ExtraRules } from "../config/rules/catalog.js";
import type { Setting } from "../config/setting.js";
import type { StropYaml } from "../config/strop-yaml.js";
import type { FileTree } from "../system/file-tree.js";
import type { Input, Published } from "./input/input.js";

/** The modules that may import each other. Nothing in it has been listed or compiled yet. */
export interface Workspace {
  readonly input: Input;
  /** The folder of its buf.work.yaml or buf.yaml, in the input's tree. */
  readonly root: string;
  /** Ordered by folder. */
  readonly modules: readonly LocalModule[];
  /** What the configs list under `deps`. */
  readonly deps: readonly Dependency[];
  /** What may be imported besides `modules`. Empty until `completeWorkspace` has resolved it. */
  readonly dependencies: readonly DependencyModule[];
  /** The strop.yaml in `root`. */
  readonly settings: Setting<StropYaml> | undefined;
  /** Absent until `withExtraRules` has loaded them. */
  readonly extraRules?: readonly ExtraRules[];
  /** Likewise. They are keyed by the place of their entry in buf.yaml. */
  readonly publishedPolicies?: ReadonlyMap<string, Policy>;
  readonly selection: PathSelection;
  /** Set when --config took the place of the input's configs, so that the user, not the input, names the plugins. */
  readonly isConfigGiven?: boolean;
  /** Set by --no-baseline. */
  readonly isBaselineIgnored?: boolean;
  /** Set for --base, which can tell a module that is not checked out from one whose files were deleted. */
  readonly mayHaveEmptyModules?: boolean | undefined;
  /** Takes the warnings that come up when its files are compiled. */
  readonly warn?: ((message: string) => void) | undefined;
}

/** The values of --path and --exclude-path, as paths in the input's tree. Several file arguments are `paths` too. */
export interface PathSelection {
  readonly paths: readonly string[];
  readonly excludePaths: readonly string[];
}

/** Files that can be imported: one of the workspace's own modules, or a dependency. */
export interface Module {
  readonly tree: FileTree;
  readonly identity: ModuleIdentity | undefined;
  /** What messages and graphs call a dependency, whose paths do not tell where they are. */
  readonly name?: string;
  /** The folders that import paths start from. These three lists hold paths in the tree. */
  readonly roots: readonly string[];
  /** Empty when every folder is included. */
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
  /** Whether a glob of strop.yaml keeps this path in the tree from being discovered. */
  readonly isExcluded?: ((path: string) => boolean) | undefined;
  /** A path in the tree as the user would type it. */
  display(path: string): string;
}

export interface LocalModule extends Module {
  /** In the input's tree. */
  readonly folder: string;
  readonly config: ModuleConfig;
  /** The buf.yaml that `config` is a part of. */
  readonly bufConfig: BufConfig;
}

export interface DependencyModule extends Module {
  readonly name: string;
  /** False when it is here only because another dependency needs it. */
  readonly isDeclared: boolean;
  /** Set when a git dependency brings it along. */
  readonly isBrought?: boolean | undefined;
  /** Set when it comes from a registry. */
  readonly published?: Published | undefined;
  /** Set when it comes from strop.yaml: the repository or package, its git commit, and where it is listed. */
  readonly external?: { readonly name: string; readonly commit: string | undefined; readonly place: string };
}
