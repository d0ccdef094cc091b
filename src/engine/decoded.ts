import { claimsOf } from "../compiler/errors/claims.js";
import type { Schema } from "../compiler/schema/model.js";
import { type Compilation, type Results, resultsOf } from "./compilation.js";
import type { TaskValue } from "./task.js";

/** An image, whose files are all linked already and belong to one module. They have no syntax to run a task on. */
export function decodedCompilation(schema: Schema): Compilation {
  const byPath = new Map(schema.files.map((file) => [file.path, file]));
  const ownerOf = (path: string): number | undefined => (byPath.get(path)?.isImport === false ? 0 : undefined);
  return {
    async run(tasks) {
      const values = tasks.map(() => new Map<string, TaskValue>());
      for (const [index, { kind, settings }] of tasks.entries()) {
        if (kind.reads === "syntax") continue;
        const work = await kind.start(settings as never);
        for (const file of schema.files) {
          values[index]?.set(
            file.path,
            await work({ file, names: [], owner: ownerOf(file.path), isKept: false, doNotKeep() {} }),
          );
        }
      }
      return resultsOf(factsIn(schema), tasks, values);
    },
    link: () => schema,
    ownerOf,
    originOf: (path) => ({ path: byPath.get(path)?.displayPath, source: byPath.get(path)?.tree?.source }),
    remember: (_name, _key, compute) => compute(),
  };
}

export function factsIn({ files }: Schema): Results["files"] {
  return files.map((file) => ({
    path: file.path,
    imports: file.imports.map(({ path }) => path),
    claims: claimsOf(file),
  }));
}
