import type { GenConfig } from "../config/gen/gen-config.js";

/** What the command line says. What is absent or empty leaves the template's setting alone. */
export interface Overrides {
  readonly input: string | undefined;
  readonly clean: boolean | undefined;
  readonly includeImports: boolean | undefined;
  readonly includeWkt: boolean | undefined;
  readonly type: readonly string[];
  readonly excludeType: readonly string[];
  readonly path: readonly string[];
  readonly excludePath: readonly string[];
}

/** The template to run, which has at least one input. */
export function withOverrides(template: GenConfig, flags: Overrides): GenConfig {
  const named = { reference: flags.input || ".", paths: [], excludePaths: [], types: template.types, excludeTypes: [] };
  const inputs = flags.input || template.inputs.length === 0 ? [named] : template.inputs;
  return {
    ...template,
    clean: flags.clean ?? template.clean,
    plugins: template.plugins.map((plugin) => ({
      ...plugin,
      includeImports: flags.includeImports ?? plugin.includeImports,
      includeWkt: flags.includeWkt ?? plugin.includeWkt,
    })),
    inputs: inputs.map((input) => ({
      ...input,
      types: either(flags.type, input.types),
      excludeTypes: either(flags.excludeType, input.excludeTypes),
      paths: either(flags.path, input.paths),
      excludePaths: either(flags.excludePath, input.excludePaths),
    })),
  };
}

function either(given: readonly string[], configured: readonly string[]): readonly string[] {
  return given.length > 0 ? given : configured;
}
