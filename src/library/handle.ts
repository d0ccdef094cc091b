import { resolve } from "node:path";
import { sessionEngines } from "../check/session.js";
import { cleanPath } from "../system/paths.js";
import { isLocalReference } from "../workspace/input/reference.js";
import { resolveReference } from "../workspace/open/input.js";
import { HANDLE, type Settled } from "./call.js";
import { isFileList } from "./input.js";
import { checkOptions } from "./options.js";
import type * as Public from "./types.js";

/** The package's functions, which its entry hands down. */
export type Calls = {
  readonly [Name in "build" | "lint" | "breaking" | "check" | "format" | "generate"]: (
    input: never,
    options: never,
  ) => ReturnType<Public.Workspace[Name]>;
};

export function openHandle(
  input: Public.SourceInput,
  options: Settled<Public.Options>,
  calls: Calls,
): Public.Workspace {
  checkOptions<Public.Options>(options, {});
  const { cwd, env = process.env } = options;
  const inMemory = typeof input === "string" || isFileList(input) ? undefined : input;
  const isEditable = typeof input === "string" ? isLocalReference(resolveReference(input || ".", cwd)) : true;
  if (!isEditable || (inMemory !== undefined && !inMemory?.files)) {
    throw new TypeError("only a local folder, .proto files or { files } can be opened");
  }
  const engineFor = sessionEngines({ cwd, env, noCache: !options.cache });
  const edits = new Map<string, Uint8Array | undefined>();
  const keyOf = (path: string): string => (inMemory ? (cleanPath(path) ?? path) : resolve(cwd, path));

  /** A call has the edits that were made before it. */
  function method<Result>(call: (input: never, options: never) => Result): (own?: Public.Options) => Result {
    return (own = {}) => {
      const unsaved = new Map(inMemory ? [] : edits);
      const current = inMemory ? withEdits(inMemory, edits) : input;
      return call(current as never, { ...options, ...own, cwd, [HANDLE]: { engineFor, unsaved } } as never);
    };
  }

  return {
    build: method(calls.build),
    lint: method(calls.lint),
    breaking: method(calls.breaking),
    check: method(calls.check),
    format: method(calls.format),
    generate: method(calls.generate),
    edit(path, content): void {
      if (content !== null && typeof content !== "string" && !(content instanceof Uint8Array)) {
        throw new TypeError("the content must be a string, a Uint8Array, or null for a file that is gone");
      }
      edits.set(keyOf(path), content === null ? undefined : Buffer.from(content));
    },
    revert: (path) => void edits.delete(keyOf(path)),
  };
}

function withEdits(input: Public.InputFiles, edits: ReadonlyMap<string, Uint8Array | undefined>): Public.InputFiles {
  const kept = Object.entries(input.files).filter(([path]) => !edits.has(cleanPath(path) ?? path));
  const edited = [...edits].flatMap(([path, content]) => (content ? [[path, content] as const] : []));
  return { ...input, files: Object.fromEntries([...kept, ...edited]) };
}
