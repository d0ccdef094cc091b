import type { Loader } from "../load.js";
import type { SourceFile } from "../source/source-file.js";
import { qualify, type Scope, type SymbolTable } from "../symbols.js";
import { parse } from "../syntax/parse.js";
import { FileView } from "./file-view.js";

/** Finds the file that would define a name if it were imported. It works only after an error. */
export class ImportFinder {
  readonly #loader: Loader;
  readonly #everything: FileView;
  #unloaded: [string, SourceFile][] | undefined;
  readonly #topLevelNames = new Map<SourceFile, string[]>();
  readonly #mentions = new Map<string, [string, SourceFile][]>();

  constructor(loader: Loader, symbols: SymbolTable) {
    this.#loader = loader;
    this.#everything = new FileView(symbols, undefined);
  }

  pathFor(name: string, from: Scope): string | undefined {
    const fullNames = name.startsWith(".") ? [name.slice(1)] : [];
    for (let scope: Scope | undefined = from; scope && !name.startsWith("."); scope = scope.parent) {
      fullNames.push(qualify(scope, name));
    }
    for (const fullName of fullNames) {
      const found = this.#everything.find(`.${fullName}`, from, true);
      if (found && found.kind !== "scope") return found.file.path;
    }
    const defines = (declared: string): boolean => fullNames.some((wanted) => `${wanted}.`.startsWith(`${declared}.`));
    const word = name.slice(name.lastIndexOf(".") + 1);
    return this.#filesMentioning(word).find(([, source]) => this.#declaredIn(source).some(defines))?.[0];
  }

  #filesMentioning(word: string): [string, SourceFile][] {
    this.#unloaded ??= [...this.#loader.unloaded()];
    const files = this.#mentions.get(word) ?? this.#unloaded.filter(([, source]) => source.text.includes(word));
    this.#mentions.set(word, files);
    return files;
  }

  #declaredIn(source: SourceFile): string[] {
    const names = this.#topLevelNames.get(source) ?? topLevelNames(source);
    this.#topLevelNames.set(source, names);
    return names;
  }
}

function topLevelNames(source: SourceFile): string[] {
  const { declarations } = parse(source).tree;
  const packageName = declarations.find((node) => node.kind === "package")?.name.text;
  return declarations
    .flatMap((node) => (node.kind === "extend" ? node.body.declarations : [node]))
    .filter((node) => node.kind === "message" || node.kind === "enum" || node.kind === "field")
    .map(({ name }) => (packageName ? `${packageName}.${name}` : name));
}
