import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { Failure } from "../system/failure.js";
import { ifPresent } from "../system/if-present.js";

/** The value of a flag like `--config`: the path of a YAML or JSON file, or else the config itself. */
export function configFromFlag(flag: string, value: string, cwd: string): SourceFile {
  if (!/\.(json|ya?ml)$/i.test(value) || value.includes("\n")) return new SourceFile(flag, value);
  const content = ifPresent(resolve(cwd, value), (path) => readFileSync(path));
  if (!content) throw new Failure(`${value}: no such file, given as ${flag}`);
  return new SourceFile(value, content);
}
