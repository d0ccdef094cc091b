// What the checks know of a check plugin. The code that runs one is in src/check/plugins.
import type { File } from "../../compiler/schema/model.js";
import type { Environment } from "../../system/environment.js";

export interface CheckPlugin {
  /** The first word of its command, as written. */
  readonly name: string;
  /** Where the config names it. */
  readonly place: string;
  /** Of its rules of both kinds, and of its categories. */
  readonly ids: readonly string[];
  /** Those that a built-in rule or category has too, which only `disable_builtin` allows. */
  readonly builtInIds: readonly string[];
  check(request: CheckRequest): Promise<Annotation[]>;
}

export interface CheckRequest extends CheckSides {
  readonly ruleIds: readonly string[];
}

export interface CheckSides {
  readonly targets: readonly File[];
  /** Empty for lint. */
  readonly previousTargets: readonly File[];
}

export interface Annotation {
  readonly ruleId: string;
  readonly message: string;
  readonly current: FileLocation | undefined;
  readonly previous: FileLocation | undefined;
}

export interface FileLocation {
  readonly file: File;
  /** As in a descriptor's source info. Empty for the whole file. */
  readonly path: readonly number[];
}

/** Where plugins run. */
export interface PluginHost {
  readonly cwd: string;
  readonly env?: Environment | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Forbids downloading them. */
  readonly offline?: boolean | undefined;
  /** Gets what a plugin that succeeds prints on standard error. */
  readonly stderr?: { write(text: string): void } | undefined;
  /** Told of each running plugin, until the returned function is called. */
  waitingFor?(describe: () => string): () => void;
}
