import type { File } from "../../compiler/schema/model.js";
import type { ManagedConfig, ManagedRule, OverrideRule } from "../../config/gen/gen-config.js";
import type { ManagedOption } from "../../config/gen/managed-options.js";
import { formatModuleName } from "../../config/module-name.js";
import { isWithin } from "../../system/paths.js";

export function coversFile({ module, path = "." }: ManagedRule, file: File): boolean {
  return (
    isWithin(file.path, path) && (module === undefined || module === (file.module && formatModuleName(file.module)))
  );
}

/** The rules whose module and path match one file. */
export class FileRules {
  readonly #disable: readonly ManagedRule[];
  readonly #override: readonly OverrideRule[];

  constructor(file: File, { disable, override }: ManagedConfig) {
    this.#disable = disable.filter((rule) => coversFile(rule, file));
    this.#override = override.filter((rule) => coversFile(rule, file));
  }

  /** The overrides of these file options that no rule disables, in order. */
  overridesOf(...options: readonly (ManagedOption | undefined)[]): OverrideRule[] {
    return this.#override.filter(({ option }) => options.includes(option) && !this.disables(option));
  }

  /** As in buf, a rule with a field but no option also turns off every file option. */
  disables(fileOption: ManagedOption): boolean {
    return this.#disable.some(({ option = fileOption }) => option === fileOption);
  }

  get setsFieldOptions(): boolean {
    return this.#override.some(({ option }) => option === "jstype");
  }

  jstypeOf(fullName: string): OverrideRule["value"] | undefined {
    const matches = ({ option = "jstype", field = fullName }: ManagedRule): boolean =>
      option === "jstype" && field === fullName;
    return this.#disable.some(matches) ? undefined : this.#override.findLast(matches)?.value;
  }
}
