import type { File, Import } from "./model.js";

/** The roots and all they import, depth first, each file after its imports. */
export function inImportOrder(roots: Iterable<File>, fileOf = (entry: Import): File | undefined => entry.file): File[] {
  // An import whose file is absent stands for the importer, which has been seen.
  return dependenciesFirst(roots, (file, index) => file.imports[index] && (fileOf(file.imports[index]) ?? file));
}

/** The same for any graph. `dependencyAt` gives nothing past an item's last dependency. */
export function dependenciesFirst<Item>(
  roots: Iterable<Item>,
  dependencyAt: (item: Item, index: number) => Item | undefined,
): Item[] {
  const ordered: Item[] = [];
  const seen = new Set<Item>();
  // An explicit stack, as a chain of imports can be longer than the call stack is deep.
  const stack: { item: Item; next: number }[] = [];
  const enter = (item: Item): void => {
    if (seen.has(item)) return;
    seen.add(item);
    stack.push({ item, next: 0 });
  };
  for (const root of roots) {
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const dependency = dependencyAt(top.item, top.next++);
      if (dependency !== undefined) {
        enter(dependency);
      } else {
        ordered.push(top.item);
        stack.pop();
      }
    }
  }
  return ordered;
}
