// Explains a key that is right in another version of its file.
import type { ErrorObject } from "ajv";
import { PROTOC_BUILTINS, REMOTE_NAME } from "./gen/plugins.js";
import { keysOf } from "./schema-errors.js";
import { childOf, plainValue, type YamlNode } from "./yaml-tree.js";

const VERSIONS = ["v1", "v2", "v1beta1"];

/** What to say of an unknown key, if another version takes it. `errorsOf` validates a whole config. */
export function keyOfOtherVersion(
  root: YamlNode,
  error: ErrorObject,
  errorsOf: (config: unknown) => readonly ErrorObject[],
): string | undefined {
  if (error.keyword !== "additionalProperties") return undefined;
  const config = plainValue(root) as { readonly version?: string };
  const path = `${error.instancePath}/${error.params.additionalProperty}/`;
  const rejects = ({ keyword, instancePath, params }: ErrorObject): boolean =>
    keyword === "additionalProperties"
      ? path.startsWith(`${instancePath}/${params.additionalProperty}/`)
      : instancePath === "/version" || (keyword === "type" && path.startsWith(`${instancePath}/`));
  const other = VERSIONS.find((version) => !errorsOf({ ...config, version }).some(rejects));
  if (other === undefined || config.version === undefined) return undefined;
  const parent = keysOf(error).reduce<YamlNode | undefined>(childOf, root);
  const advice =
    config.version !== "v2"
      ? other === "v2" && 'run "strop config migrate" before adding it'
      : (/^\/plugins\/\d+$/.test(error.instancePath) && pluginInV2(parent)) ||
        `put "version: ${other}" back, and run "strop config migrate"`;
  return `it is a ${other} key, and this file is ${config.version}${advice ? `; ${advice}` : ""}`;
}

function pluginInV2(entry: YamlNode | undefined): string | undefined {
  const { plugin, name = plugin, path } = (entry ? plainValue(entry) : {}) as Record<string, unknown>;
  if (path) return `write "local: ${[path].flat().length > 1 ? `[${[path].flat().join(", ")}]` : path}" instead`;
  if (typeof name !== "string") return undefined;
  if (REMOTE_NAME.test(name)) return `write "remote: ${name}" instead`;
  return `write "${PROTOC_BUILTINS.has(name) ? `protoc_builtin: ${name}` : `local: protoc-gen-${name}`}" instead`;
}
