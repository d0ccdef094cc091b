// Turns a buf.gen.yaml of v1 or v1beta1 into v2.

import type { SourceFile } from "../../compiler/source/source-file.js";
import { readBufGenYaml } from "../../config/gen/buf-gen-yaml.js";
import type { GenPlugin } from "../../config/gen/gen-config.js";
import { PROTOC_BUILTINS } from "../../config/gen/plugins.js";
import { migrateManaged } from "./managed.js";
import { type Move, renderYaml, unlessEmpty } from "./render.js";

type IsInstalled = (program: string) => boolean;

/** The new text, or nothing for a template that is v2 already. */
export function migrateTemplate(source: SourceFile, isInstalled: IsInstalled): string | undefined {
  const old = readBufGenYaml(source);
  if (old.version === "v2") return undefined;

  const { managed, moves } = migrateManaged(old.managed, old.version === "v1" ? "managed" : "options");
  const plugins = old.plugins.map((plugin) => ({
    ...programKeys(plugin, isInstalled),
    out: plugin.out,
    opt: shortest(plugin.options),
    strategy: plugin.strategy,
    // v2 has no filter for the whole template.
    types: unlessEmpty(old.types),
  }));
  const allMoves: Move[] = [
    ...moves,
    ...plugins.flatMap((plugin, index) => programMoves(index, Object.keys(plugin)[0] ?? "")),
    { from: ["types"], to: ["plugins", 0, "types"] },
    { from: ["types", "include"], to: ["plugins", 0, "types"] },
  ];
  return renderYaml({ version: "v2", managed, plugins }, [{ source, moves: allMoves }]);
}

function programKeys(plugin: GenPlugin, isInstalled: IsInstalled): object {
  const { name } = plugin;
  if (plugin.kind === "remote") return { remote: name, revision: plugin.remote.revision || undefined };
  if (plugin.kind === "local") return { local: shortest(plugin.command) };
  if (plugin.protocPath) return { protoc_builtin: name, protoc_path: shortest(plugin.protocPath) };
  const program = `protoc-gen-${name}`;
  return PROTOC_BUILTINS.has(name) && !isInstalled(program) ? { protoc_builtin: name } : { local: program };
}

function programMoves(index: number, newKey: string): Move[] {
  return ["plugin", "name", "path"].map((key) => ({ from: ["plugins", index, key], to: ["plugins", index, newKey] }));
}

/** A list of one is written as its item. */
function shortest(items: readonly string[]): string | readonly string[] | undefined {
  return items.length > 1 ? items : items[0] || undefined;
}
