// A rule that matches nothing is most often misspelt, and leaves wrong options in the generated code without a word.
import type { File } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { ManagedConfig, ManagedRule } from "../../config/gen/gen-config.js";
import { formatModuleName } from "../../config/module-name.js";
import type { BuiltInput } from "../../engine/inputs.js";
import { didYouMean } from "../../system/util/nearest.js";
import { importableModules } from "../../workspace/sources.js";
import { coversFile } from "./rules.js";

/** The rules that no input has matched so far. */
export class UnmatchedRules {
  readonly #rules: Set<ManagedRule>;
  readonly #modules = new Set<string>();

  constructor({ enabled, disable, override }: ManagedConfig) {
    const rules = enabled ? [...disable, ...override] : [];
    this.#rules = new Set(rules.filter(({ module, path, field }) => module ?? path ?? field));
  }

  /** A rule is also right if it is for files that this run does not reach, as with --path. */
  see({ schema, workspace }: BuiltInput): void {
    for (const { identity } of importableModules(workspace))
      if (identity) this.#modules.add(formatModuleName(identity));
    for (const { module } of schema.files) if (module) this.#modules.add(formatModuleName(module));
    const { selection, input } = workspace;
    const isPartial = selection.paths.length + selection.excludePaths.length > 0 || input.protoFile !== undefined;
    for (const rule of this.#rules) {
      const { module, path, field } = rule;
      if (module !== undefined && !this.#modules.has(module)) continue;
      const isMatch = (file: File): boolean => coversFile(rule, file) && (!field || hasField(file, field));
      if (isPartial || !(path ?? field) || schema.files.some(isMatch)) this.#rules.delete(rule);
    }
  }

  warnings(): string[] {
    return [...new Set(Array.from(this.#rules, (rule) => this.#warningOf(rule)))];
  }

  #warningOf({ module, path, field }: ManagedRule): string {
    const scope = Object.entries({ module, path, field }).flatMap(([key, value]) => (value ? `${key} "${value}"` : []));
    const cure =
      module !== undefined && !this.#modules.has(module)
        ? didYouMean(module, [...this.#modules]) ||
          '; a module has its "name" from buf.yaml, or from "replaces" in strop.yaml'
        : field
          ? '; "field" is a full name, with the package'
          : '; "path" is as imports write it, without the module\'s folder';
    return `managed mode: the rule for ${scope.join(" and ")} matches nothing${cure}`;
  }
}

function hasField(file: File, fullName: string): boolean {
  let isFound = false;
  if (fullName.startsWith(file.package))
    walkFile(file, (element) => {
      isFound ||= element.kind === "field" && element.fullName === fullName;
    });
  return isFound;
}
