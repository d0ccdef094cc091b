// Moves strop_vendor, and gives its index the digests that a v2 lock has.
import { parseModuleName } from "../../../config/module-name.js";
import { digestTypeOf } from "../../../registry/digest.js";
import { blamedOn } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { joinPath, pathFrom } from "../../../system/paths.js";
import { describeCommits } from "../../../workspace/deps/cache/commits.js";
import { formatVendorIndex, readVendorIndex, type VendorEntry } from "../../../workspace/deps/vendor/index-file.js";
import { VENDOR_FOLDER, vendorIndexPath } from "../../../workspace/vendored.js";
import { Obstacle } from "../obstacle.js";
import { sourceIn } from "../source-in.js";
import { type Change, moved, movedAddress, onlyHolder, type Relocation } from "./relocation.js";

const INDEX = vendorIndexPath(".");

export async function vendorChanges(relocation: Relocation, options: OpenOptions): Promise<Change[]> {
  const { tree, root } = relocation;
  const folder = onlyHolder(relocation, INDEX);
  const source = folder !== undefined && sourceIn(tree, folder, [INDEX]);
  if (!source) return [];
  const before = readVendorIndex(source);
  const copies = await Promise.all(before.map((copy) => migrateCopy(copy, pathFrom(root, folder), options))).catch(
    (error) => Promise.reject(blamedOn(`nothing was changed, as ${source.displayPath} needs new digests`, error)),
  );
  const after = formatVendorIndex(copies);
  if (folder === root)
    return after === formatVendorIndex(before) ? [] : [{ path: source.displayPath, before: source.text, after }];

  const filesIn = (place: string): string[] =>
    tree.walk(joinPath(place, VENDOR_FOLDER), { keepsFile: () => true, entersFolder: () => true });
  const [obstacle] = filesIn(root);
  if (obstacle) throw new Obstacle(`${obstacle} is where the vendored files would go`, "move it away");
  return filesIn(folder).flatMap((from): Change[] => {
    const path = joinPath(root, pathFrom(folder, from));
    if (from === source.displayPath) return moved(source, path, after);
    const bytes = tree.read(from) ?? new Uint8Array();
    const text = Buffer.from(bytes).toString();
    return [
      { path: from, before: text, after: undefined },
      { path, before: undefined, after: text, bytes },
    ];
  });
}

async function migrateCopy(copy: VendorEntry, folder: string, options: OpenOptions): Promise<VendorEntry> {
  const { kind, name, version, digest, deps } = copy;
  if (kind === "git") return { ...copy, name: name.replace(/^.*?(?=#subdir=|$)/, (git) => movedAddress(git, folder)) };
  if (kind !== "registry" || digestTypeOf(digest) === "b5") return copy;

  async function withB5<Pinned extends Record<"name" | "commit" | "digest", string>>(pin: Pinned): Promise<Pinned> {
    const module = parseModuleName(pin.name);
    const [described] = module ? await describeCommits([{ ...module, commit: pin.commit }], "b5", options) : [];
    return { ...pin, digest: described?.digest ?? pin.digest };
  }
  const own = await withB5({ name, commit: version, digest });
  return { ...copy, digest: own.digest, ...(deps && { deps: await Promise.all(deps.map(withB5)) }) };
}
