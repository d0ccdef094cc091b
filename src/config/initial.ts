import { stringify } from "yaml";
import { SourceFile } from "../compiler/source/source-file.js";
import { readBufYaml } from "./buf-yaml.js";

export interface InitialModule {
  readonly path: string;
  readonly includes?: readonly string[] | undefined;
  readonly excludes?: readonly string[] | undefined;
}

interface InitialKeys {
  readonly name?: string | undefined;
  readonly modules?: readonly InitialModule[];
  readonly deps?: readonly string[] | undefined;
  /** The folders that no rule looks at. */
  readonly ignore?: readonly string[] | undefined;
}

/** The buf.yaml of a new workspace. Throws a Failure if the name is not a module's. */
export function initialConfig({ ignore, ...keys }: InitialKeys): string {
  const rules = { lint: { use: ["STANDARD"], ignore }, breaking: { use: ["FILE"], ignore } };
  const settings = stringify(
    { version: "v2", ...keys, ...rules },
    { aliasDuplicateObjects: false, compat: "yaml-1.1" },
  );
  const text = `# "strop config ls-lint-rules" and "strop config ls-breaking-rules" list the rules to choose from.\n${settings}`;
  readBufYaml(new SourceFile("the new buf.yaml", text));
  return text;
}
