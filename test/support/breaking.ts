import { breaking } from "../../src/breaking/breaking.js";
import { decodeImage } from "../../src/image/decode/decode.js";
import { encodeImage } from "../../src/image/encode.js";
import { checkConfig } from "./check-config.js";
import { compileFiles, underlined } from "./compile.js";

const EVERY_CATEGORY = ["FILE", "PACKAGE", "WIRE_JSON", "WIRE", "CSR"];

/** A string is the file a.proto. Every file is a target, unless some are named. */
export function sideOf(input, targets = undefined) {
  const { schema, diagnostics } = compileFiles(typeof input === "string" ? { "a.proto": input } : input, targets);
  if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return withTargets(schema);
}

export function asImage({ schema }, options = {}) {
  return withTargets(decodeImage(encodeImage(schema, options)));
}

function withTargets(schema) {
  return { schema, targets: schema.files.filter(({ isImport }) => !isImport) };
}

/** Compares two sides with settings as `checkConfig` takes them. */
export function compareSides(previous, current, settings = {}) {
  const { excludeImports = false, ...rest } = settings;
  const config = checkConfig({ use: EVERY_CATEGORY, ignoreUnstablePackages: false, ...rest });
  return breaking({ current: { ...current, config }, previous, excludeImports });
}

export function compareTexts(previous, current, settings = {}) {
  return compareSides(sideOf(previous), sideOf(current), settings);
}

/** Each finding as its rule and the text that it underlines on its first line, or its path when it has no span. */
export function flaggedBreaks(previous, current, settings = {}) {
  return compareTexts(previous, current, settings).findings.map(({ type, path, span, source }) => {
    return `${type} ${span ? underlined(source, span) : (path ?? "nowhere")}`;
  });
}

/** The old and new values that one rule reports. */
export function changes(rule, previous, current) {
  return compareTexts(previous, current, { use: [rule] }).findings.map(({ key }) => [key.before, key.after]);
}

export const proto2 = (text) => `syntax = "proto2"; package p;\n${text}`;
export const proto3 = (text) => `syntax = "proto3"; package p;\n${text}`;
export const edition = (text, year = 2023) => `edition = "${year}"; package p;\n${text}`;
