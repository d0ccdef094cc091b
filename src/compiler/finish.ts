import { linkFile } from "./link/link.js";
import { type Compilation, Resolver } from "./link/resolver.js";
import { interpretOptions, OPTIONS_TYPE_NAMES, type OptionsTypes } from "./options/interpret.js";
import type { File } from "./schema/model.js";
import type { Unit } from "./unit.js";
import type { ExtensionNumbers } from "./validate/extension.js";
import { validateFile } from "./validate/validate.js";

/** The phases that need a file's names declared, and its imports finished. */
export function finishFile(
  compilation: Compilation,
  unit: Unit,
  optionsTypes: OptionsTypes,
  extensionNumbers: ExtensionNumbers,
): void {
  const resolver = new Resolver(compilation, unit);
  linkFile(resolver);
  interpretOptions(resolver, optionsTypes);
  validateFile(unit, compilation.symbols, extensionNumbers);
  for (const imported of unit.file.imports)
    imported.isUnused = imported.modifier !== "public" && !resolver.usedImports.has(imported);
  unit.pendingOptions = [];
}

export function optionsTypesIn(descriptor: File | undefined): OptionsTypes {
  const messages = descriptor?.messages ?? [];
  return new Map(
    [...OPTIONS_TYPE_NAMES].flatMap(([kind, name]) =>
      messages.filter((message) => message.name === name).map((message) => [kind, message] as const),
    ),
  );
}
