import type { ImportOutline, Outline } from "./outline.js";

/** The other package that an import makes a file's package depend on. Files without a package take no part. */
export function importedPackage(file: Outline, { package: imported, isOption }: ImportOutline): string | undefined {
  return isOption || file.package === "" || imported === "" || imported === file.package ? undefined : imported;
}

/** Which packages import which, among some files and all that they import. */
export class PackageGraph {
  /** What each package imports. Only the packages that a cycle leads to are kept. */
  readonly #imports = new Map<string, Set<string>>();

  constructor(roots: readonly Outline[], outlines: ReadonlyMap<string, Outline>) {
    const files = new Set(roots);
    for (const file of files) {
      for (const statement of file.imports) {
        const next = outlines.get(statement.path);
        if (next) files.add(next);
        const imported = importedPackage(file, statement);
        if (imported)
          this.#imports.set(file.package, (this.#imports.get(file.package) ?? new Set<string>()).add(imported));
      }
    }
    this.#dropAcyclic();
  }

  /** The shortest chain of imports, ends included, from a package back to `importer`, which imports it. */
  cycleBack(start: string, importer: string): string[] | undefined {
    if (!this.#imports.has(importer)) return undefined;
    const reachedFrom = new Map<string, string | undefined>([[start, undefined]]);
    for (const current of reachedFrom.keys()) {
      if (current === importer) return trace(reachedFrom, importer);
      for (const next of this.#imports.get(current) ?? []) {
        if (!reachedFrom.has(next)) reachedFrom.set(next, current);
      }
    }
    return undefined;
  }

  /** Peels off packages that nothing imports until none is left, so that a graph without cycles costs no searches. */
  #dropAcyclic(): void {
    const importerCounts = new Map<string, number>();
    for (const imports of this.#imports.values()) {
      for (const name of imports) importerCounts.set(name, (importerCounts.get(name) ?? 0) + 1);
    }
    const unimported = [...this.#imports.keys()].filter((name) => !importerCounts.has(name));
    for (const dropped of unimported) {
      for (const name of this.#imports.get(dropped) ?? []) {
        const remaining = (importerCounts.get(name) ?? 0) - 1;
        importerCounts.set(name, remaining);
        if (remaining === 0) unimported.push(name);
      }
      this.#imports.delete(dropped);
    }
  }
}

function trace(reachedFrom: ReadonlyMap<string, string | undefined>, end: string): string[] {
  const chain: string[] = [];
  for (let name: string | undefined = end; name !== undefined; name = reachedFrom.get(name)) chain.push(name);
  return chain.reverse();
}
