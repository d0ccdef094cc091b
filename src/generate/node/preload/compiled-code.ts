// Compiles each module once in a process, and keeps the bytecode of large ones, such as TypeScript, for the next.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { Store } from "../../../system/cache/store.js";
import { digest } from "../../cache/facts.js";
import { loader } from "./loader.js";
import type { Notes } from "./notes.js";
import { withNamesRemembered } from "./protoplugin.js";

const LARGE_CHARACTERS = 500_000;

type ModuleFunction = (...scope: unknown[]) => unknown;

/** Gives the function that saves new bytecode. Call it late, as V8 compiles a function only when it first runs. */
export function reuseCompiledCode(notes: Notes, cacheFolder: string | undefined): () => void {
  const store = cacheFolder === undefined ? undefined : new Store(cacheFolder);
  const compiled = new Map<string, ModuleFunction>();
  const unsaved = new Map<string, Script>();

  const compile = (source: string, filename: string): ModuleFunction => {
    const isLarge = store && source.length > LARGE_CHARACTERS;
    // V8 itself checks only the length of the source.
    const key = isLarge ? `bytecode ${process.version} ${process.arch} ${digest(source)}` : undefined;
    const cachedData = key === undefined ? undefined : store?.read(key);
    const code = `(function (exports, require, module, __filename, __dirname) { ${source.replace(/^#!/, "//")}\n})`;
    const script = new Script(code, { filename, cachedData });
    if (key !== undefined && script.cachedDataRejected !== false) unsaved.set(key, script);
    return script.runInThisContext() as ModuleFunction;
  };

  loader.prototype._compile = function (source, filename) {
    const run =
      compiled.get(filename) ?? notes.unobserved(() => compile(withNamesRemembered(source, filename), filename));
    compiled.set(filename, run);
    const require = Object.assign((id: string) => this.require(id), createRequire(filename));
    return run.call(this.exports, this.exports, require, this, filename, dirname(filename));
  };
  return () =>
    notes.unobserved(() => {
      for (const [key, script] of unsaved) store?.write(key, [script.createCachedData()]);
    });
}
