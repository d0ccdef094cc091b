import { posix } from "node:path";
import { inImportOrder } from "../compiler/schema/import-order.js";
import type { File, Schema } from "../compiler/schema/model.js";
import { WELL_KNOWN_TYPES } from "../generated/well-known-types.js";
import { compareText } from "../system/util/compare-text.js";
import { groupBy } from "../system/util/group-by.js";
import type { PluginRequest } from "./plugin.js";

export interface RequestOptions {
  readonly strategy: "directory" | "all";
  readonly parameter: string;
  readonly includeImports: boolean;
  readonly includeWkt: boolean;
}

/** Every file is generated once, with its folder. There is no request when a filter has left no file. */
export function planRequests(schema: Schema, options: RequestOptions): PluginRequest[] {
  const { strategy, parameter, includeImports, includeWkt } = options;
  const wanted = schema.files.filter(
    ({ isImport, path }) => !isImport || (includeImports && (includeWkt || !WELL_KNOWN_TYPES.has(path))),
  );
  if (wanted.length === 0) return [];
  if (strategy === "all") return [{ files: schema.files, toGenerate: new Set(wanted), parameter }];
  const byPath = new Map(schema.files.map((file) => [file.path, file]));
  return byFolder(wanted).map((group) => {
    const members = new Set(group);
    const files = inImportOrder(group, ({ path }) => byPath.get(path));
    return { files, toGenerate: new Set(files.filter((file) => members.has(file))), parameter };
  });
}

function byFolder(files: readonly File[]): File[][] {
  const sorted = files.toSorted((a, b) => compareText(a.path, b.path));
  const folders = groupBy(sorted, ({ path }) => [posix.dirname(path)]);
  return [...folders].sort(([a], [b]) => compareText(a, b)).map(([, group]) => group);
}
