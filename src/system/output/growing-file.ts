import { accessSync, appendFileSync, constants } from "node:fs";
import { dirname, resolve } from "node:path";
import { systemErrorCode } from "../errors.js";
import { Failure } from "../failure.js";
import { type Destination, findDestination } from "./destination.js";
import { replaceFiles } from "./replace.js";

/** The first write replaces the file, and the rest are appended, since a stream need never end. */
export function growingFile(output: string, cwd: string): (text: string) => void {
  const path = resolve(cwd, output);
  const isFile = checkedDestination(path, output).kind === "file";
  let hasBegun = false;
  return (content) => {
    if (hasBegun && isFile) appendFileSync(path, content);
    else if (!hasBegun || content) replaceFiles([{ path: output, content }], { cwd });
    hasBegun = true;
  };
}

/** Fails early, because what makes the content may not be safe to repeat. */
function checkedDestination(path: string, name: string): Destination {
  try {
    const destination = findDestination(path);
    if (destination.kind === "file" && !destination.existing) accessSync(dirname(destination.path), constants.W_OK);
    return destination;
  } catch (error) {
    throw new Failure(`${name}: cannot be written (${systemErrorCode(error) ?? (error as Error).message})`);
  }
}
