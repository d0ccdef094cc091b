import { compile } from "../../src/compiler/compile.js";
import { SourceFile } from "../../src/source/source-file.js";

/** Compiles files given as text or bytes. All of them are targets, unless some are named. */
export function compileFiles(files, targets = Object.keys(files)) {
  return compile(targets, {
    resolve: (path) =>
      Object.hasOwn(files, path) ? { source: new SourceFile(path, files[path]), module: undefined } : undefined,
    list: () => Object.keys(files),
  });
}
