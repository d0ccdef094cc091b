import type { SourceFile } from "../compiler/source/source-file.js";
import validate from "../generated/buf.work.validator.js";
import { checkDisjoint, readPaths } from "./config-paths.js";
import { readConfig } from "./read-config.js";

/** The module folders that a buf.work.yaml lists, in order of path. */
export function readBufWorkYaml(source: SourceFile): string[] {
  const list = readConfig<{ readonly directories: readonly string[] }>(source, validate).get("directories");
  const folders = readPaths(list);
  if (folders.length === 0) throw list.failure('"directories" must list at least one folder');
  const whole = folders.find(({ path }) => path === ".");
  if (whole) throw whole.setting.failure('"directories" cannot list "."; a single module needs only a buf.yaml');
  checkDisjoint(folders, "directories");
  return folders.map(({ path }) => path).sort();
}
