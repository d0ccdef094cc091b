// Two thirds of protoc-gen-es's time go to work in @bufbuild/protoplugin that cannot change its response.
import { digest } from "../../cache/facts.js";
import { loader } from "./loader.js";

const TRANSPILER = /[\\/]@bufbuild[\\/]protoplugin[\\/]dist[\\/]cjs[\\/]transpile\.js$/;

/** The texts of its names.js, from 2.0 to 2.17, in which `allNames` was read to be a pure function of one file. */
const PURE_NAMES = new Set([
  "p2Sn2CiacK/2+ZTME9gVjJb0qC4=",
  "BqgGZXF/1Plk953aiktRih7koV0=",
  "Rc3AZ45yhmg2OB55Exlbd8mfz28=",
  "HjbkAsV1VT5m9G93QrwwtN/lyzU=",
]);
const REMEMBER_NAMES = `
{
  const [compute, known] = [allNames, new WeakMap()];
  allNames = (file) => known.get(file) ?? known.set(file, compute(file)).get(file);
}`;

/** It works out all the names of a file again for each one that it prints. Any other source stays as it is. */
export function withNamesRemembered(source: string, filename: string): string {
  return filename.endsWith("names.js") && PURE_NAMES.has(digest(source)) ? source + REMEMBER_NAMES : source;
}

/** The transpiler loads TypeScript, though `target=ts` never calls it. */
export function loadTranspilerOnUse(): void {
  const { load } = loader.prototype;
  loader.prototype.load = function (filename) {
    if (!TRANSPILER.test(filename)) return load.call(this, filename);
    const exports = this.exports as object;
    const get = (_: object, name: string | symbol): unknown => {
      if (this.exports !== exports) {
        this.exports = exports;
        load.call(this, filename);
      }
      return Reflect.get(exports, name);
    };
    this.exports = new Proxy(exports, { get });
  };
}
