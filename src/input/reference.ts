import { Failure } from "../source/failure.js";
import { parseReferenceOptions } from "./reference-options.js";

/** What a command's input argument, `path#key=value,key=value`, asks for. */
export type Reference =
  | { readonly format: "dir"; readonly path: string }
  | { readonly format: "protofile"; readonly path: string; readonly includePackageFiles: boolean };

const OPTION_KEYS = ["format", "include_package_files"];

/** Inputs that buf knows by their name, and that must not be taken for a missing folder. */
const OTHER_KINDS = /^-$|^[a-z][a-z+]+:\/\/|\.(git|tar|tgz|zip|bin|binpb|json|txtpb|yaml|gz|zst)$/;

export function parseReference(text: string): Reference {
  const [written = "", optionText, ...extra] = text.split("#");
  const path = written.trim();
  if (path === "") throw invalid(text, "it has no path");
  if (extra.length > 0) throw invalid(text, 'it has more than one "#"');
  const format = optionText?.match(/(?:^|,)\s*format\s*=([^,]*)/)?.[1]?.trim() ?? formatByName(path);
  if (format !== "dir" && format !== "protofile") {
    throw invalid(text, 'only a folder ("#format=dir") or a .proto file ("#format=protofile") can be read');
  }
  const options = parseReferenceOptions(optionText, OPTION_KEYS, (cause) => invalid(text, cause));
  const includePackageFiles = booleanOption(text, options, "include_package_files");
  return format === "dir" ? { format, path } : { format, path, includePackageFiles };
}

function formatByName(path: string): Reference["format"] | undefined {
  if (OTHER_KINDS.test(path)) return undefined;
  return path.endsWith(".proto") ? "protofile" : "dir";
}

function booleanOption(text: string, options: ReadonlyMap<string, string>, key: string): boolean {
  const value = options.get(key) ?? "false";
  if (value !== "true" && value !== "false") throw invalid(text, `option "${key}" must be true or false`);
  return value === "true";
}

function invalid(text: string, cause: string): Failure {
  return new Failure(`cannot use the input "${text}": ${cause}`);
}
