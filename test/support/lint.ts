import { expect } from "vitest";
import { checkConfig } from "./check-config.js";
import { compileFiles, underlined } from "./compile.js";
import { lintPrepared } from "./lint-schema.js";

/** v2's defaults, with settings as `checkConfig` takes them. */
export function lintConfig(settings = {}) {
  return checkConfig({
    enumZeroValueSuffix: "_UNSPECIFIED",
    serviceSuffix: "Service",
    rpcAllowSameRequestResponse: false,
    rpcAllowGoogleProtobufEmptyRequests: false,
    rpcAllowGoogleProtobufEmptyResponses: false,
    allowCommentIgnores: true,
    ...settings,
  });
}

/** Lints one workspace. A module without `targets` holds every file. */
export function lintModules(files, modules) {
  const { schema, diagnostics } = compileFiles(files);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return lintPrepared(
    schema,
    modules.map(({ targets = Object.keys(files), ...settings }) => ({
      lint: lintConfig(settings),
      targets: schema.files.filter(({ path }) => targets.includes(path)),
    })),
  );
}

/** One rule's findings in some files. A string is a file, proto2 unless it says otherwise. */
export function findingsOf(rule, input, settings = {}) {
  const files = typeof input === "string" ? { "a.proto": input } : input;
  return lintModules(files, [{ use: [rule], ...settings }]).findings;
}

/** The text that each finding underlines on its first line, or the path when it means a whole file. */
export function flagged(rule, input, settings = {}) {
  return findingsOf(rule, input, settings).map(({ path, span, source }) => (span ? underlined(source, span) : path));
}
