import { readFileSync } from "node:fs";
import { createJiti } from "jiti";
import { Failure } from "../source/failure.js";
import { defineRule } from "./define-rule.js";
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
  // Left to itself, jiti would try Node's loader first, and run a module that fails there a second time.
  const source = readFileSync(path, "utf8");
  const exports = await settled(jiti.evalModule(source, { filename: path, async: true, forceTranspile: true }));
  // jiti's proxy answers for the default export's members too, which would make the module itself look like a rule.
  return isRecord(exports) ? { ...exports } : exports;
}

/** With nothing left to wait for, Node would end the process as if the check had passed. */
function settled(loading: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Failure("it awaits something that never happens"));
    process.once("beforeExit", giveUp);
    void Promise.resolve(loading)
      .then(resolve, reject)
      .finally(() => process.off("beforeExit", giveUp));
  });
}
