import type { Severity } from "../compiler/source/diagnostic.js";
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
  readonly plugins?: Readonly<Record<string, StandInEntry>>;
  readonly format?: { readonly indent?: number | string };
  readonly generate?: { readonly cache?: Readonly<Record<string, boolean | readonly string[]>> };
  readonly breaking?: { readonly exact?: boolean };
  readonly exclude?: readonly string[];
  readonly severity?: Readonly<Record<string, Grade>>;
  readonly ignore?: Readonly<Record<string, readonly string[]>>;
  readonly rules?: readonly RuleEntry[];
}

/** A severity, or "off" for findings that are dropped. */
export type Grade = Severity | "off";

type Words = string | readonly string[];

export type StandInEntry = Words | { readonly protoc_builtin: string; readonly protoc_path?: Words };

export function isCommandEntry(entry: StandInEntry): entry is Words {
  return typeof entry === "string" || Array.isArray(entry);
}

export type RuleEntry = string | { readonly path: string; readonly options?: Readonly<Record<string, unknown>> };

/** The npm package that an entry under `rules` means, if no file has that path. */
export function packageNameIn(written: string): string | undefined {
  return /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/.exec(written)?.[0];
}

export function readStropYaml(source: SourceFile): Setting<StropYaml> {
  return readConfig<StropYaml>(source, validate);
}
