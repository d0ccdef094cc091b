// An entry's `file` is out of date once its element moves, and a limited run compiles too little to notice.
import { parse } from "../../../compiler/syntax/parse.js";
import type { Declaration } from "../../../compiler/syntax/tree.js";
import { groupBy } from "../../../system/util/group-by.js";
import { listFiles, readFile } from "../../../workspace/module-files.js";
import type { Module } from "../../../workspace/workspace.js";
import { enclosingNames } from "../run.js";

/** Gives the import paths of a module's files that declare an element, or what it is in. */
export function declaringFileFinder(): (module: Module, element: string) => string[] {
  const indexes = new Map<Module, Map<string, { path: string }[]>>();
  return (module, element) => {
    const index = indexes.get(module) ?? indexOf(module);
    indexes.set(module, index);
    return enclosingNames(element).flatMap((name) => index.get(name)?.map(({ path }) => path) ?? []);
  };
}

function indexOf(module: Module): Map<string, { path: string }[]> {
  const files = listFiles(module).map((file) => {
    const { declarations } = parse(readFile(file)).tree;
    const scope = declarations.find((each) => each.kind === "package")?.name.text;
    return { path: file.path, names: namesIn(declarations).map((name) => (scope ? `${scope}.${name}` : name)) };
  });
  return groupBy(files, ({ names }) => names);
}

function namesIn(declarations: readonly Declaration[]): string[] {
  return declarations.flatMap((each) => {
    if (each.kind === "extend") return namesIn(each.body.declarations);
    const { kind } = each;
    return kind === "message" || kind === "enum" || kind === "service" || kind === "field" ? each.name : [];
  });
}
