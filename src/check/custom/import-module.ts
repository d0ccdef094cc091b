import { readFileSync } from "node:fs";
import { sep } from "node:path";
import { createJiti, type Jiti, type ModuleCache } from "jiti";
import { Failure } from "../../system/failure.js";
import { defineRule } from "./define-rule.js";
import { refreshImports } from "./local-imports.js";
import { isRecord } from "./shapes.js";

/**
 * Runs an ES, CommonJS or TypeScript module, and gives its exports. Its `strop` is this program's, so a project need
 * not install the package. `cacheFolder` keeps the translated code.
 */
export async function importModule(path: string, cacheFolder: string | undefined): Promise<unknown> {
  const jiti = createJiti(path, {
    fsCache: cacheFolder ?? false,
    // A long-lived process must see a rule's edits.
    moduleCache: false,
    interopDefault: true,
    virtualModules: { strop: { defineRule } },
  });
  const cache = translatedOnDemand(refreshImports(path, jiti), jiti);
  // Left to itself, jiti would try Node's loader first, and run a module that fails there a second time.
  const source = readFileSync(path, "utf8");
  const load = (): unknown => jiti.evalModule(source, { filename: path, async: true, forceTranspile: true, cache });
  const exports = await settled(keepingStackSettings(load));
  // jiti's proxy answers for the default export's members too, which would make the module itself look like a rule.
  return isRecord(exports) ? { ...exports } : exports;
}

const MODULE_SYNTAX = /^\s*(import|export)[\s{*"']/m;

/** jiti hands plain JavaScript to Node, unless it finds the module in its own cache. */
function translatedOnDemand(scripts: ReadonlyMap<string, string>, jiti: Jiti): ModuleCache {
  const cache: ModuleCache = {};
  for (const [path, source] of scripts) {
    const filename = path.replaceAll(sep, "/");
    const async = path.endsWith(".mjs") || MODULE_SYNTAX.test(source);
    cache[filename] = {
      get exports(): unknown {
        return jiti.evalModule(source, { filename, async, forceTranspile: true, cache });
      },
    } as ModuleCache[string];
  }
  return cache;
}

/** jiti's translator changes these when it first runs, and in the library they belong to the caller. */
function keepingStackSettings(work: () => unknown): unknown {
  const { stackTraceLimit, prepareStackTrace } = Error;
  try {
    return work();
  } finally {
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  }
}

/** They share one listener, as Node prints a warning at the eleventh. */
const unsettled = new Set<(failure: Failure) => void>();

function giveUp(): void {
  for (const reject of unsettled) reject(new Failure("it awaits something that never happens"));
}

/** With nothing left to wait for, Node would end the process as if the check had passed. */
function settled(loading: unknown): Promise<unknown> {
  let fail: (failure: Failure) => void;
  return new Promise((resolve, reject) => {
    if (unsettled.size === 0) process.on("beforeExit", giveUp);
    fail = reject;
    unsettled.add(fail);
    Promise.resolve(loading).then(resolve, reject);
  }).finally(() => {
    unsettled.delete(fail);
    if (unsettled.size === 0) process.off("beforeExit", giveUp);
  });
}
