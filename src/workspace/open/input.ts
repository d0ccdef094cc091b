import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseModuleReference } from "../../config/module-name.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { Input } from "../input/input.js";
import { openLocal } from "../input/local.js";
import { parseReference } from "../input/parse-reference.js";
import { nameOf, type Reference } from "../input/reference.js";

/** Opens an input that holds source files. */
export async function openInput(given: string | Reference, options: OpenOptions): Promise<Input> {
  const reference = typeof given === "string" ? resolveReference(given, options.cwd) : given;
  switch (reference.format) {
    case "dir":
    case "protofile":
      return openLocal(reference, options);
    case "mod":
      return (await import("../deps/module-input.js")).openModule(reference.module, options);
    case "git":
      return (await import("../input/git/open.js")).openGit(reference, options);
    case "tar":
    case "zip":
      return (await import("../input/archive/open.js")).openArchive(reference, options);
    case "image":
      throw new Failure(`${nameOf(reference)}: source files cannot be read from this ${reference.format} input`);
  }
}

/** Like `parseReference`, but also knows a registry module that is written without its format. */
export function resolveReference(text: string, cwd: string): Reference {
  return asModule(text, cwd) ?? parseReference(text);
}

/** A path that exists wins. The host must look like one, or a mistyped folder would be sent to the network with a token. */
function asModule(text: string, cwd: string): Reference | undefined {
  const module = text.includes("#") ? undefined : parseModuleReference(text);
  if (!module || !/[.:]|^localhost$/.test(module.registry) || existsSync(resolve(cwd, text))) return undefined;
  return parseReference(text).format === "dir" ? { format: "mod", path: text, module } : undefined;
}
