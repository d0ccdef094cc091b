import type { CheckKind } from "../../check/verdict/run.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { readConfig } from "../../config/read-config.js";
import type { Setting } from "../../config/setting.js";
import validateBreaking from "../../generated/strop.protoc-breaking.validator.js";
import validateLint from "../../generated/strop.protoc-lint.validator.js";

/** What the two schemas/strop.protoc-*.schema.json let through. */
export interface Parameters {
  readonly input_config?: string | object;
  readonly module?: string;
  readonly log_level?: string;
  readonly log_format?: string;
  readonly error_format?: string;
  readonly timeout?: string | number;
  readonly plugin_overrides?: Readonly<Record<string, string>>;
  readonly against_input?: string;
  readonly limit_to_input_files?: boolean;
  readonly exclude_imports?: boolean;
}

/** The value of protoc's `_opt` flag, in JSON or YAML. */
export function readParameters(kind: CheckKind, text: string): Setting<Parameters> {
  const source = new SourceFile(`--strop-${kind}_opt`, text.trim() === "" ? "{}" : text);
  return readConfig(source, kind === "lint" ? validateLint : validateBreaking);
}
