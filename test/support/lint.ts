import { expect } from "vitest";
import { lintPrepared } from "../../src/lint/lint.js";
import { compileFiles } from "./compile.js";

const reference = (id) => ({ id, place: "buf.yaml:3:7" });

/** v2's defaults, with IDs given as plain strings and `ignoreOnly` as an object. */
export function lintConfig({ use = [], except = [], ignoreOnly = {}, ...rest } = {}) {
  return {
    version: "v2",
    isDisabled: false,
    disableBuiltin: false,
    use: use.map(reference),
    except: except.map(reference),
    ignore: [],
    ignoreOnly: Object.entries(ignoreOnly).map(([id, paths]) => ({ rule: reference(id), paths })),
    enumZeroValueSuffix: "_UNSPECIFIED",
    serviceSuffix: "Service",
    rpcAllowSameRequestResponse: false,
    rpcAllowGoogleProtobufEmptyRequests: false,
    rpcAllowGoogleProtobufEmptyResponses: false,
    allowCommentIgnores: true,
    ...rest,
  };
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
  return findingsOf(rule, input, settings).map(({ path, span, source }) => {
    if (span === undefined) return path;
    const end = span.endLine === span.startLine ? span.endColumn - 1 : undefined;
    return source.lineText(span.startLine).slice(span.startColumn - 1, end);
  });
}
