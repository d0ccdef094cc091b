import { Failure } from "../source/failure.js";
import type { Input } from "./input.js";
import { openLocal } from "./local.js";
import type { OpenOptions } from "./open-options.js";
import { nameOf, parseReference } from "./reference.js";

/** Opens an input that holds source files. */
export async function openInput(text: string, options: OpenOptions): Promise<Input> {
  const reference = parseReference(text);
  switch (reference.format) {
    case "dir":
    case "protofile":
      return openLocal(reference, options);
    case "git":
      return (await import("./git/open.js")).openGit(reference, options);
    case "tar":
    case "zip":
      return (await import("./archive/open.js")).openArchive(reference, options);
    default:
      throw new Failure(`${nameOf(reference)}: source files cannot be read from this ${reference.format} input`);
  }
}
