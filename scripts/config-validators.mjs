// Compiles each JSON Schema in schemas/ to a standalone validator, so that ajv is not loaded at run time.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { root, writeGenerated } from "./paths.mjs";

export function generateConfigValidators() {
  const folder = join(root, "schemas");
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".schema.json"))) {
    // `verbose` puts the schema into each error, which is where the valid keys of a message come from.
    const ajv = new Ajv({ code: { source: true, esm: true }, allErrors: true, verbose: true, allowUnionTypes: true });
    const schema = JSON.parse(readFileSync(join(folder, name), "utf8"), withoutDescriptions);
    const code = standaloneCode(ajv, ajv.compile(schema));
    writeGenerated(name.replace(".schema.json", ".validator.ts"), `// @ts-nocheck\n${code}\n`);
  }
}

/** Descriptions are for editors, and would only weigh down the bundle. */
function withoutDescriptions(key, value) {
  return key === "description" && typeof value === "string" ? undefined : value;
}
