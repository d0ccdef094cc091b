import type { File } from "../compiler/schema/model.js";
import type { LintConfig } from "../config/module-config.js";
import { type FileResult, ownersOf, type Work } from "./job.js";

type Outcome = Pick<FileResult, "value" | "readsClock">;
type FileWork = (file: File) => Outcome | Promise<Outcome>;

/** Makes the function that gives a compiled file's value for a job. */
export async function fileWorkOf(work: Work): Promise<FileWork> {
  const { job } = work;
  switch (job.kind) {
    case "compile":
      return () => ({ value: undefined });
    case "image": {
      const encode = (await import("../image/encode.js")).imagePieceEncoder(job.options);
      return (file) => ({ value: encode(file) });
    }
    case "lint":
      return lintWork(job.configsByModule, ownersOf(work));
  }
}

async function lintWork(
  configsByModule: readonly (readonly LintConfig[])[],
  owners: ReadonlyMap<string, number | undefined>,
): Promise<FileWork> {
  const { Linter } = await import("../lint/linter.js");
  const { outlineOf } = await import("../lint/outline.js");
  const { encodeRecord } = await import("./lint-record.js");
  const lintersByModule = configsByModule.map((configs) => configs.map((config) => new Linter(config)));
  return async (file) => {
    const linters = lintersByModule[owners.get(file.path) ?? -1] ?? [];
    for (const linter of linters) await linter.prepare([file]);
    return {
      value: encodeRecord(
        linters.flatMap((linter) => linter.lintFile(file)),
        outlineOf(file),
      ),
      readsClock: linters.some((linter) => linter.readsClock(file)),
    };
  };
}
