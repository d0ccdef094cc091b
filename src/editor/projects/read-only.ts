// An editor opens files, so what has none of its own gets a copy: dependencies, well-known types and rules' pages.
import { chmodSync, existsSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explain, isBuiltIn } from "../../check/report/explain.js";
import type { Session } from "../../check/session.js";
import type { RuleDescription } from "../../compiler/source/diagnostic.js";
import { sourceAt } from "../../compiler/sources.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { cacheFolder } from "../../system/cache/folder.js";
import { isInside, slashedPath } from "../../system/disk-paths.js";
import { ifPresent } from "../../system/if-present.js";
import { replaceFiles } from "../../system/output/replace.js";
import { digest } from "../../system/util/sha1.js";

const READ_ONLY = 0o444;
const WRITABLE = 0o644;

export class ReadOnlyCopies {
  readonly #pages = new Map<string, string>();
  #folder: string | undefined;

  constructor({ env, cwd }: Session) {
    this.#folder = cacheFolder(env, cwd, "strop", "editor");
  }

  /** Gives the copy's path on disk. `origin` names the folder that `path` starts from. */
  #write(origin: string, path: string, text: string): string {
    this.#folder ??= mkdtempSync(join(tmpdir(), "strop-editor-"));
    const copy = join(this.#folder, origin.replace(/[^\w.@-]+|^\.+$/g, "-"), path);
    if (ifPresent(copy, (each) => readFileSync(each, "utf8")) === text) return copy;
    if (existsSync(copy)) chmodSync(copy, WRITABLE);
    replaceFiles([{ path: copy, content: text }], { cwd: this.#folder, createFolders: true });
    chmodSync(copy, READ_ONLY);
    return copy;
  }

  ofImport({ files, workspace }: Snapshot, path: string): string {
    const module = files.fileAt(path)?.module;
    const version = module?.identity?.commit ?? digest(workspace.root);
    const origin = module ? `${module.name}@${version}` : "well-known";
    return this.#write(origin, path, sourceAt(files, path)?.source.text ?? "");
  }

  /** The page of a rule that is built in, or that describes itself. */
  ofRule(id: string, custom: RuleDescription | undefined): string | undefined {
    const own = custom && `${id}\n\n${custom.purpose}\n\n${custom.rationale}\n`;
    const key = own ?? id;
    if (!this.#pages.has(key) && (own || isBuiltIn(id))) {
      const name = `${id.replace(/\W/g, "_")}.txt`;
      this.#pages.set(key, this.#write(own ? `rules-${digest(own)}` : "rules", name, own ?? explain(id)));
    }
    return this.#pages.get(key);
  }

  /** For a copy, the folder of its origin and its path from there. */
  placeOf(copy: string): { readonly root: string; readonly path: string } | undefined {
    if (this.#folder === undefined || !isInside(copy, this.#folder)) return undefined;
    const [origin = "", ...parts] = slashedPath(this.#folder, copy).split("/");
    return { root: join(this.#folder, origin), path: parts.join("/") };
  }
}
