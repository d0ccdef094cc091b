// The results of a workspace's last run, in one entry of the store: two lines for each file.
import { join } from "node:path";
import { Store } from "../cache/store.js";
import type { Workspace } from "../workspace/workspace.js";
import { stillValid } from "./fingerprints.js";
import type { FileResult, Work } from "./job.js";

/** Change it with the layout of an entry. */
const FOLDER = "results-1";

export class ResultCache {
  readonly #store: Store;
  readonly #key: string;

  /** The key only keeps workspaces from evicting each other; fingerprints decide what is used. */
  constructor(cacheFolder: string, { input, root, selection }: Workspace) {
    this.#store = new Store(join(cacheFolder, "strop", FOLDER));
    this.#key = JSON.stringify([input.tree.disk?.top ?? input.display(root), root, input.folder, selection]);
  }

  load(work: Work): Map<string, FileResult<string>> {
    const lines = this.#store.read(this.#key)?.toString().split("\n") ?? [];
    const results: FileResult<string>[] = [];
    for (let line = 0; line + 1 < lines.length; line += 2) {
      const [path, imports, claims, fingerprint] = JSON.parse(lines[line] as string);
      results.push({ path, imports, claims, fingerprint, value: lines[line + 1] as string });
    }
    return results.length === 0 ? new Map() : stillValid(results, work);
  }

  /** `results` are in import order, and each value is one line. */
  save(results: readonly FileResult<string>[]): void {
    const lines = results.map(
      ({ path, imports, claims, fingerprint, value }) =>
        `${JSON.stringify([path, imports, claims, fingerprint])}\n${value}\n`,
    );
    this.#store.write(this.#key, Buffer.from(lines.join("")));
  }
}
