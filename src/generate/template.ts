import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { configFromFlag } from "../config/config-flag.js";
import { readBufGenYaml } from "../config/gen/buf-gen-yaml.js";
import type { GenConfig } from "../config/gen/gen-config.js";
import { Failure } from "../system/failure.js";
import { ifPresent } from "../system/if-present.js";
import { type Overrides, withOverrides } from "./overrides.js";

export const TEMPLATE_FILE = "buf.gen.yaml";

/** The template to run. `given` is the value of --template. */
export function loadTemplate(given: string | undefined, overrides: Overrides, cwd: string): GenConfig {
  if (overrides.includeWkt && !overrides.includeImports) throw new Failure("--include-wkt needs --include-imports");
  const source = given ? configFromFlag("--template", given, cwd) : defaultTemplate(cwd);
  return withOverrides(readBufGenYaml(source), overrides);
}

function defaultTemplate(cwd: string): SourceFile {
  const content = ifPresent(join(cwd, TEMPLATE_FILE), (path) => readFileSync(path));
  if (!content) throw new Failure(`${TEMPLATE_FILE}: no such file in this folder; write one, or give --template`);
  return new SourceFile(TEMPLATE_FILE, content);
}
