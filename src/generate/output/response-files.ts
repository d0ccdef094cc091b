import { win32 } from "node:path";
import { Failure } from "../../system/failure.js";
import { cleanPath } from "../../system/paths.js";
import type { GeneratedFile, PluginResponse } from "../plugin.js";

/** The files of all of one plugin's responses, whole, with clean names, and each only once. */
export function filesOf(responses: readonly PluginResponse[], warn: (message: string) => void): GeneratedFile[] {
  const seen = new Map<string, Buffer>();
  return responses
    .flatMap(({ files }) => joinChunks(files))
    .flatMap((file) => {
      const name = cleanName(file.name);
      if (name !== file.name) warn(`took the file name "${file.name}" as "${name}"`);
      if (file.insertionPoint === "") {
        const first = seen.get(name);
        if (first && !first.equals(file.content)) {
          warn(`it generated "${name}" more than once, and the first is kept; it may need "strategy: all"`);
        }
        if (first) return [];
        seen.set(name, file.content);
      }
      return [{ ...file, name }];
    });
}

/** A file without a name continues the one before it. */
export function joinChunks(files: readonly GeneratedFile[]): GeneratedFile[] {
  const groups: { first: GeneratedFile; chunks: Buffer[] }[] = [];
  for (const file of files) {
    const last = groups.at(-1);
    if (file.name !== "") groups.push({ first: file, chunks: [file.content] });
    else if (last && file.insertionPoint === "") last.chunks.push(file.content);
    else throw new Failure("it generated a file without a name");
  }
  return groups.map(({ first, chunks }) => (chunks.length > 1 ? { ...first, content: Buffer.concat(chunks) } : first));
}

/** Fails for a name that leads outside. */
export function cleanName(written: string): string {
  const name = cleanPath(written);
  // Windows' rules hold everywhere, since an archive may be unpacked there.
  const leaves = win32.parse(written).root !== "" || /^\.\.(\\|$)/.test(win32.normalize(written));
  if (name === undefined || name === "." || leaves || name.includes("\0")) {
    throw new Failure(`it generated ${JSON.stringify(written)}, which is not a path inside its "out"`);
  }
  return name;
}
