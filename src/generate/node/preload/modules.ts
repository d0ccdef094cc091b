// Notes the code that a plugin loads, whenever it does so.
import { readFileSync } from "node:fs";
import { types } from "node:util";
import { quietly } from "../../../system/errors.js";
import type { PreloadSettings } from "../protocol.js";
import { loader } from "./loader.js";
import { beforeCalls, type Notes } from "./notes.js";
import { noteBuiltin, noteImport, noteModule, noteSearch } from "./resolution.js";

export function observeModules(notes: Notes, settings: PreloadSettings): void {
  // A warm process cannot import at all.
  if (!settings.serves) observeImportsOnDemand(notes, settings);
  for (const name of ["register", "registerHooks"]) beforeCalls(loader, name, () => notes.add("unseen", name));
  beforeCalls(process, "getBuiltinModule", ([name]) => noteBuiltin(notes, String(name)));
  beforeCalls(loader, "_load", ([name]) => noteBuiltin(notes, String(name)));
  // A warm process repeats its searches for each request.
  const searched = new Set<string>();
  beforeCalls(loader, "_findPath", ([name, folders]) => {
    const search = `${name}\0${folders}`;
    if (!searched.has(search)) noteSearch(notes, String(name), (folders ?? []) as string[]);
    searched.add(search);
  });
  const { load } = loader.prototype;
  loader.prototype.load = function (filename) {
    noteModule(notes, filename);
    load.call(this, filename);
    // What a required ES module imports goes past the hooks.
    if (types.isModuleNamespaceObject(this.exports)) notes.add("unseen", filename);
  };
}

/** The hooks can cost a thread, which a script without `import` is spared. */
function observeImportsOnDemand(notes: Notes, settings: PreloadSettings): void {
  let isObserving = false;
  const start = (): void => {
    if (!isObserving) observeImports(notes, settings);
    isObserving = true;
  };
  const main = notes.unobserved(() => quietly(() => readFileSync(process.argv[1] ?? "", "latin1")));
  if (main === undefined || /\b(import|export)\b/.test(main)) start();
  beforeCalls(
    loader.prototype,
    "_compile",
    ([source]) => !isObserving && /\bimport\s*\(/.test(String(source)) && start(),
  );
}

function observeImports(notes: Notes, settings: PreloadSettings): void {
  if (loader.registerHooks) {
    const resolve: Parameters<typeof loader.registerHooks>[0]["resolve"] = (specifier, context, next) => {
      noteImport(notes, specifier, context.parentURL);
      const resolved = next(specifier, context);
      noteImport(notes, resolved.url, context.parentURL);
      return resolved;
    };
    notes.unobserved(() => loader.registerHooks?.({ resolve }));
  } else if (loader.register) {
    notes.unobserved(() => loader.register?.(`data:text/javascript,${encodeURIComponent(threadHooks(settings))}`));
  } else {
    notes.add("unseen", "import");
  }
}

/** The same hook, for the Nodes that run it in a thread. */
function threadHooks({ script, notes }: PreloadSettings): string {
  return `
    import { createRequire } from "node:module";
    const script = ${JSON.stringify(script)};
    const { Notes, noteImport } = createRequire(script)(script);
    const notes = new Notes(${JSON.stringify(notes)});
    export async function resolve(specifier, context, next) {
      noteImport(notes, specifier, context.parentURL);
      const resolved = await next(specifier, context);
      noteImport(notes, resolved.url, context.parentURL);
      return resolved;
    }`;
}
