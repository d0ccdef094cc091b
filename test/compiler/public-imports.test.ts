import { expect, test } from "vitest";
import { compileFiles } from "../support/compile.js";
import { seededPicker } from "../support/seeded.js";

/** Each file in sight, with the import that is nearest to it. */
function sightOf(imports, file) {
  const sight = new Map(imports[file].map(({ to }) => [to, to]));
  for (const [seen, via] of sight)
    for (const { to, isPublic } of imports[seen]) if (isPublic && !sight.has(to)) sight.set(to, via);
  return sight;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("in random imports (seed %i), a file sees what a plain search finds", (seed) => {
  const pick = seededPicker(seed);
  const imports = Array.from({ length: 60 }, (_, file) => {
    const chosen = Array.from({ length: file && 1 + pick(3) }, () => file - 1 - pick(Math.min(file, 2 * seed)));
    return [...new Set(chosen)].map((to) => ({ to, isPublic: pick(3) > 0 }));
  });
  const used = imports.map((_, file) => pick(file + 1));
  const text = (file) =>
    `syntax = "proto3"; package p${file % 7}.q${file};` +
    imports[file].map(({ to, isPublic }) => `import ${isPublic ? "public" : ""} "${to}.proto";`).join("") +
    `message M { p${used[file] % 7}.q${used[file]}.M m = 1; }`;
  const { schema, diagnostics } = compileFiles(Object.fromEntries(imports.map((_, n) => [`${n}.proto`, text(n)])));
  for (const { path, imports: linked } of schema.files) {
    const file = Number.parseInt(path, 10);
    const via = sightOf(imports, file).get(used[file]);
    expect(diagnostics.some((each) => each.path === path)).toBe(via === undefined && used[file] !== file);
    expect(linked.map(({ isUnused }) => isUnused)).toEqual(
      imports[file].map(({ to, isPublic }) => !isPublic && to !== via),
    );
  }
});
