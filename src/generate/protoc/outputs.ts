// All the files that a protoc command line writes.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import { protocEncoder } from "../../image/protoc/encode.js";
import { Failure } from "../../system/failure.js";
import type { OutputFile } from "../../system/output/replace.js";
import type { RunOptions } from "../run-plugins.js";
import type { ProtocArguments } from "./arguments.js";
import type { ProtocInputs } from "./inputs.js";
import { filesOf, type Locations, targetsOf } from "./locations.js";

/** Runs the generators, and writes nothing itself. */
export async function protocOutputs(
  args: ProtocArguments,
  inputs: ProtocInputs,
  options: RunOptions,
): Promise<OutputFile[]> {
  const { descriptor_set_out: setPath, dependency_out: rulePath } = args.values;
  const locations: Locations =
    args.generators.length > 0
      ? await (await import("./generators.js")).runGenerators(args, inputs, options)
      : new Map();
  const files = filesOf(locations, options.cwd);
  if (setPath !== undefined) files.push({ path: setPath, content: descriptorSet(args, inputs) });
  if (rulePath !== undefined) {
    const targets = [...targetsOf(locations), ...(setPath === undefined ? [] : [setPath])];
    files.push({ path: rulePath, content: makeRule(targets, inputs) });
  }
  const named = [setPath, rulePath, ...locations.keys()];
  const lost = files.find(({ path }) => named.includes(path) && !existsSync(dirname(resolve(options.cwd, path))));
  if (lost) throw new Failure(`cannot write ${lost.path}: its folder does not exist`);
  // Two spellings of one folder are two locations, and the later file stays.
  return [...new Map(files.map((file) => [resolve(options.cwd, file.path), file])).values()];
}

function descriptorSet({ switches }: ProtocArguments, { named, files }: ProtocInputs): Buffer {
  const wanted = new Map((switches.has("include_imports") ? files : named).map((file) => [file.path, file]));
  const ordered = inImportOrder(named, ({ path }) => wanted.get(path));
  const encode = protocEncoder({
    hasSourceInfo: switches.has("include_source_info"),
    retainsOptions: switches.has("retain_options"),
  });
  return Buffer.concat(ordered.map((file) => encode(file)));
}

/** The built-in well-known types are in no file, so Make is not told of them. */
function makeRule(targets: readonly string[], { files, importPaths }: ProtocInputs): string {
  const sources = files.flatMap(({ path }) => importPaths?.diskPathOf(path) ?? []);
  return targets.length === 0 ? "" : `${targets.join(" \\\n")}: ${sources.join("\\\n ")}`;
}
