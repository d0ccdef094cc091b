import { stringify } from "yaml";
import { SourceFile } from "../compiler/source/source-file.js";
import { readBufYaml } from "./buf-yaml.js";

/** The buf.yaml of a new module. Throws a Failure if the name is not a module's. */
export function initialConfig(name: string | undefined): string {
  const settings = stringify({ version: "v2", name, lint: { use: ["STANDARD"] }, breaking: { use: ["FILE"] } });
  const text = `# "strop config ls-lint-rules" and "strop config ls-breaking-rules" list the rules to choose from.\n${settings}`;
  readBufYaml(new SourceFile("the new buf.yaml", text));
  return text;
}
