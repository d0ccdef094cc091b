import { compile } from "../../src/compiler/compile.js";
import { SourceFile } from "../../src/compiler/source/source-file.js";

/** Compiles files given as text or bytes. All of them are targets, unless some are named. */
export function compileFiles(files, targets = Object.keys(files)) {
  return compile(targets, {
    resolve: (path) =>
      Object.hasOwn(files, path) ? { source: new SourceFile(path, files[path]), module: undefined } : undefined,
    list: () => Object.keys(files),
  });
}

/** The text of a span, as far as it lies on its first line. */
export function underlined(source, { startLine, startColumn, endLine, endColumn }) {
  return source.lineText(startLine).slice(startColumn - 1, endLine === startLine ? endColumn - 1 : undefined);
}
