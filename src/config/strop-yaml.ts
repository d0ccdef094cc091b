import type { SourceFile } from "../compiler/source/source-file.js";
import validate from "../generated/strop.validator.js";
import { readConfig } from "./read-config.js";
import type { Setting } from "./setting.js";

/** What schemas/strop.schema.json lets through. Each feature reads its own key. */
export interface StropYaml {
  readonly deps?: readonly {
    readonly git?: string;
    readonly ref?: string;
    readonly npm?: string;
    readonly subdir?: string;
    readonly replaces?: string;
  }[];
  readonly plugins?: Readonly<Record<string, string | readonly string[]>>;
  readonly exclude?: readonly string[];
  readonly severity?: Readonly<Record<string, "error" | "warning">>;
  readonly rules?: readonly RuleEntry[];
}

export type RuleEntry = string | { readonly path: string; readonly options?: Readonly<Record<string, unknown>> };

export function readStropYaml(source: SourceFile): Setting<StropYaml> {
  return readConfig<StropYaml>(source, validate);
}
