// Turns a buf.gen.yaml of v1 or v1beta1 into v2. It works on the keys as written, which its comments are tied to.
import type { SourceFile } from "../source/source-file.js";
import { migrateManaged } from "./managed.js";
import { isRemote, type OldPlugin, type OneOrMany, readOldTemplate } from "./old-template.js";
import { type Move, renderYaml, unlessEmpty } from "./render.js";

const PROTOC_BUILTINS = new Set([
  "cpp",
  "csharp",
  "java",
  "js",
  "kotlin",
  "objc",
  "php",
  "pyi",
  "python",
  "rbs",
  "ruby",
  "rust",
]);

type IsInstalled = (program: string) => boolean;

/** The new text, or nothing for a template that is v2 already. */
export function migrateTemplate(source: SourceFile, isInstalled: IsInstalled): string | undefined {
  const old = readOldTemplate(source);
  if (!old) return undefined;

  const { managed, moves } =
    typeof old.managed === "object"
      ? migrateManaged(old.managed, "managed")
      : migrateManaged({ ...old.options, enabled: old.managed ?? false }, "options");
  const plugins = old.plugins.map((plugin) => ({
    ...programKeys(plugin, isInstalled),
    out: plugin.out,
    opt: shortest(plugin.opt),
    strategy: plugin.strategy || undefined,
    // v2 has no filter for the whole template.
    types: unlessEmpty(old.types?.include ?? []),
  }));
  const allMoves: Move[] = [
    ...moves,
    ...plugins.flatMap((plugin, index) => programMoves(index, Object.keys(plugin)[0] ?? "")),
    { from: ["types"], to: ["plugins", 0, "types"] },
    { from: ["types", "include"], to: ["plugins", 0, "types"] },
  ];
  return renderYaml({ version: "v2", managed, plugins }, [{ source, moves: allMoves }]);
}

function programKeys(plugin: OldPlugin, isInstalled: IsInstalled): object {
  const name = plugin.plugin || plugin.name || "";
  const path = shortest(plugin.path);
  const protocPath = shortest(plugin.protoc_path);
  if (isRemote(plugin)) return { remote: name, revision: plugin.revision || undefined };
  if (path) return { local: path };
  if (protocPath) return { protoc_builtin: name, protoc_path: protocPath };
  // v1 tries the program and then protoc on each run; v2 has to be told which.
  const program = `protoc-gen-${name}`;
  return PROTOC_BUILTINS.has(name) && !isInstalled(program) ? { protoc_builtin: name } : { local: program };
}

function programMoves(index: number, newKey: string): Move[] {
  return ["plugin", "name", "path"].map((key) => ({ from: ["plugins", index, key], to: ["plugins", index, newKey] }));
}

/** A list of one is written as its item. */
function shortest(value: OneOrMany | undefined): OneOrMany | undefined {
  const items = [value ?? []].flat();
  return items.length > 1 ? items : items[0] || undefined;
}
