import { breaking } from "../../src/breaking/breaking.js";
import { compileFiles } from "./compile.js";

export const EVERY_CATEGORY = ["FILE", "PACKAGE", "WIRE_JSON", "WIRE", "CSR"];

const reference = (id) => ({ id, place: "buf.yaml:3:7" });

/** A string is the file a.proto. Every file is a target, unless some are named. */
export function sideOf(input, targets = undefined) {
  const { schema, diagnostics } = compileFiles(typeof input === "string" ? { "a.proto": input } : input, targets);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return { schema, targets: schema.files.filter(({ isImport }) => !isImport) };
}

/** Compares two sides under v2, with IDs given as plain strings and `ignoreOnly` as an object. */
export function compareSides(previous, current, settings = {}) {
  const { use = EVERY_CATEGORY, except = [], ignoreOnly = {}, excludeImports = false, ...rest } = settings;
  const config = {
    version: "v2",
    isDisabled: false,
    disableBuiltin: false,
    use: use.map(reference),
    except: except.map(reference),
    ignore: [],
    ignoreOnly: Object.entries(ignoreOnly).map(([id, paths]) => ({ rule: reference(id), paths })),
    ignoreUnstablePackages: false,
    ...rest,
  };
  return breaking({ current: { ...current, config }, previous, excludeImports });
}

export function compareTexts(previous, current, settings = {}) {
  return compareSides(sideOf(previous), sideOf(current), settings);
}
