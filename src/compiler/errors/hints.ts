// Completes errors with what only the rest of the workspace knows. It works only after an error.
import { groupBy } from "../../system/util/group-by.js";
import { guessClause, nearest } from "../../system/util/nearest.js";
import type { Diagnostic, RelatedPlace } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { importablePaths, sourceAt } from "../sources.js";
import { parse } from "../syntax/parse.js";
import { importEdit, replacement } from "../syntax/repairs.js";
import type { SyntaxTree } from "../syntax/tree.js";
import { nameOf } from "../validate/places.js";
import { type Claims, coversName, topLevelDefinitions } from "./claims.js";
import type { Claimant, Compiled, FileFacts } from "./facts.js";
import { ALSO_DEFINED, type Question } from "./file-error.js";

export class Hints {
  readonly #compiled: Compiled;
  readonly #guessedPaths = new Map<string, string | undefined>();
  readonly #definers = new Map<string, string | undefined>();
  readonly #parsedClaims = new Map<SourceFile, Claims>();
  readonly #mentions = new Map<string, [string, SourceFile][]>();
  #byPackage: Map<string, Claimant[]> | undefined;
  #publicImports: Map<string, readonly string[]> | undefined;
  #lastTree: SyntaxTree | undefined;
  #importable: string[] | undefined;
  #uncompiled: [string, SourceFile][] | undefined;

  constructor(compiled: Compiled) {
    this.#compiled = compiled;
  }

  answer(question: Question, error: Diagnostic, file: FileFacts): Diagnostic {
    const { sources } = this.#compiled;
    const { message, source } = error;
    switch (question.about) {
      case "file": {
        const { path, after, rival } = question;
        const related = rival === undefined ? error.related : this.#placesOf(rival, path);
        return { ...error, message: message + sourceAt(sources, path)?.source.displayPath + after, related };
      }
      case "import": {
        const note = sources.explainMissing?.(file.path, question.path);
        const guess = this.#guessPath(question.path);
        const repair =
          guess === undefined ? undefined : replacement(question.start, question.end, JSON.stringify(guess));
        return { ...error, message: message + guessClause(guess) + (note ? ` (${note})` : ""), repair };
      }
      case "name": {
        const path = this.#importFor(question.fullNames, file);
        if (path === undefined) return error;
        return {
          ...error,
          message: `${message.slice(0, message.length - question.guess.length)}; add: import "${path}";`,
          repair: source && { description: `Import "${path}"`, edits: [importEdit(this.#treeOf(source), path)] },
        };
      }
    }
  }

  #placesOf(name: string, path: string): RelatedPlace[] {
    const unit = this.#compiled.unitAt(path);
    const definitions = topLevelDefinitions(unit.file).filter((definition) => definition.name === name);
    return definitions.map((definition) => unit.relate(nameOf(definition), ALSO_DEFINED));
  }

  /** A file's errors come together, so only the last tree is kept. */
  #treeOf(source: SourceFile): SyntaxTree {
    if (this.#lastTree?.source !== source) this.#lastTree = parse(source).tree;
    return this.#lastTree;
  }

  #importFor(fullNames: readonly string[], importer: FileFacts): string | undefined {
    for (const fullName of fullNames) {
      if (!this.#definers.has(fullName)) this.#definers.set(fullName, this.#definerOf(fullName));
      const path = this.#definers.get(fullName);
      if (path !== undefined && !this.#isInSight(path, importer)) return path;
    }
    return undefined;
  }

  #isInSight(path: string, importer: FileFacts): boolean {
    const seen = new Set([importer.path, ...importer.imports]);
    for (const each of seen) {
      if (seen.has(path)) break;
      for (const imported of this.#publicImportsOf(each)) seen.add(imported);
    }
    return seen.has(path);
  }

  #publicImportsOf(path: string): readonly string[] {
    this.#publicImports ??= new Map(this.#compiled.files.map((file) => [file.path, file.publicImports]));
    return this.#publicImports.get(path) ?? [];
  }

  #definerOf(fullName: string): string | undefined {
    this.#byPackage ??= groupBy(this.#known(), ({ claims }) => [claims[0]]);
    for (let dot = fullName.length; dot > 0; ) {
      dot = fullName.lastIndexOf(".", dot - 1);
      const members = this.#byPackage.get(fullName.slice(0, Math.max(dot, 0)));
      const definer = members?.find(({ claims }) => coversName(claims, fullName));
      if (definer) return definer.path;
    }
    const word = fullName.slice(fullName.lastIndexOf(".") + 1);
    const files = this.#mentions.get(word) ?? this.#uncompiledFiles().filter(([, { text }]) => text.includes(word));
    this.#mentions.set(word, files);
    return files.find(([, source]) => coversName(this.#claimsIn(source), fullName))?.[0];
  }

  #known(): Claimant[] {
    const { files, bystanders = [] } = this.#compiled;
    const compiled = new Set(files.map(({ path }) => path));
    return [...files, ...bystanders.filter(({ path }) => !compiled.has(path))];
  }

  #uncompiledFiles(): [string, SourceFile][] {
    if (this.#uncompiled) return this.#uncompiled;
    const { sources } = this.#compiled;
    const compiled = new Set(this.#known().map(({ path }) => path));
    this.#uncompiled = this.#importablePaths().flatMap((path): [string, SourceFile][] => {
      const found = compiled.has(path) ? undefined : sourceAt(sources, path);
      return found ? [[path, found.source]] : [];
    });
    return this.#uncompiled;
  }

  #claimsIn(source: SourceFile): Claims {
    const claims = this.#parsedClaims.get(source) ?? parseClaims(source);
    this.#parsedClaims.set(source, claims);
    return claims;
  }

  #importablePaths(): string[] {
    const { sources, bystanders } = this.#compiled;
    this.#importable ??= importablePaths(bystanders ? { list: () => this.#known().map(({ path }) => path) } : sources);
    return this.#importable;
  }

  #guessPath(path: string): string | undefined {
    if (!this.#guessedPaths.has(path)) this.#guessedPaths.set(path, guessPath(path, this.#importablePaths()));
    return this.#guessedPaths.get(path);
  }
}

function parseClaims(source: SourceFile): Claims {
  const { declarations } = parse(source).tree;
  const names = declarations
    .flatMap((node) => (node.kind === "extend" ? node.body.declarations : [node]))
    .flatMap((node) => (node.kind === "message" || node.kind === "enum" || node.kind === "field" ? node.name : []));
  return [declarations.find((node) => node.kind === "package")?.name.text ?? "", names.join(" "), ""];
}

/** A path written from the wrong root is a likelier slip than a misspelling. */
function guessPath(path: string, known: readonly string[]): string | undefined {
  const [rerooted, ...others] = known.filter((other) => other.endsWith(`/${path}`) || path.endsWith(`/${other}`));
  if (rerooted !== undefined && others.length === 0) return rerooted;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const name = path.slice(folder.length);
  const siblings = known.filter((other) => other.startsWith(folder)).map((other) => other.slice(folder.length));
  const stem = (file: string): string => file.replace(/\.proto$/, "");
  const near = siblings.filter((other) => stem(other) === stem(name) || nearest(stem(name), [stem(other)]));
  return nearest(
    path,
    near.map((other) => folder + other),
  );
}
