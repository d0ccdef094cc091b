import type { File, Import } from "./model.js";

/** The roots and all they import, depth first, each file after its imports. */
export function inImportOrder(roots: Iterable<File>, fileOf = (entry: Import): File | undefined => entry.file): File[] {
  const ordered: File[] = [];
  const seen = new Set<File>();
  // An explicit stack, as a chain of imports can be longer than the call stack is deep.
  const stack: { file: File; next: number }[] = [];
  const enter = (file: File | undefined): void => {
    if (file === undefined || seen.has(file)) return;
    seen.add(file);
    stack.push({ file, next: 0 });
  };
  for (const root of roots) {
    enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const entry = top.file.imports[top.next++];
      if (entry) {
        enter(fileOf(entry));
      } else {
        ordered.push(top.file);
        stack.pop();
      }
    }
  }
  return ordered;
}
