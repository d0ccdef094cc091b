// Joins the baselines, whose entries name their module by its folder.

import { type Baseline, type Entry, SECTIONS } from "../../../check/verdict/baseline/entry.js";
import { readBaseline } from "../../../check/verdict/baseline/read.js";
import { renderBaseline } from "../../../check/verdict/baseline/render.js";
import { BASELINE_NAME } from "../../../check/verdict/run.js";
import { decodeText } from "../../../system/decode.js";
import { joinPath, pathFrom } from "../../../system/paths.js";
import { type Change, holdersOf, type Relocation } from "./relocation.js";

export function baselineChanges(relocation: Relocation): Change[] {
  const { tree, root } = relocation;
  const old = holdersOf(relocation, BASELINE_NAME).map((folder) => {
    const path = joinPath(folder, BASELINE_NAME);
    const { text } = decodeText(tree.read(path) ?? new Uint8Array());
    return { folder, path, text, baseline: readBaseline(path, text) };
  });
  const [first] = old;
  if (!first) return [];

  const entries: Record<keyof Baseline["entries"], Entry[]> = { lint: [], breaking: [] };
  const comments = new Map<string, readonly string[]>();
  for (const { folder, baseline } of old) {
    for (const kind of SECTIONS) {
      const own = baseline.entries[kind].flatMap((entry) => movedEntry(entry, pathFrom(root, folder), relocation));
      entries[kind] = entries[kind].concat(own);
    }
    for (const [place, lines] of baseline.comments) {
      const earlier = comments.get(place) ?? [];
      comments.set(place, [...earlier, ...lines.filter((line) => !earlier.includes(line))]);
    }
  }
  const path = joinPath(root, BASELINE_NAME);
  const after = renderBaseline({ entries, comments, lineEnd: first.baseline.lineEnd });
  const staying = old.find(({ folder }) => folder === root);
  const removals = old.flatMap((each) =>
    each === staying ? [] : { path: each.path, before: each.text, after: undefined },
  );
  const isSame = staying && renderBaseline(staying.baseline) === after;
  return isSame ? removals : [...removals, { path, before: staying?.text, after }];
}

/** Each root of a v1beta1 module becomes a module. Of a deleted file, nothing tells which of them had it. */
function movedEntry(entry: Entry, folder: string, { tree, root, modules }: Relocation): Entry[] {
  const path = joinPath(folder, entry.module ?? ".");
  const roots = modules.find((module) => module.path === path)?.file?.config.modules[0]?.roots ?? ["."];
  const folders = roots.map((each) => joinPath(path, each));
  const holds = (each: string): boolean => tree.isFile(joinPath(joinPath(root, each), entry.file ?? entry.element));
  const holder = folders.length > 1 ? folders.find(holds) : undefined;
  return (holder ? [holder] : folders).map((module) => ({ ...entry, module: module === "." ? undefined : module }));
}
