// A commit's digest and date never change, so the registry is asked for them once.
import { readFileSync } from "node:fs";
import type { Pin } from "../../../config/buf-lock.js";
import { formatCommit } from "../../../config/module-name.js";
import { RegistryClient } from "../../../registry/client.js";
import { type DatedPin, getCommits } from "../../../registry/commits.js";
import type { DigestType } from "../../../registry/digest.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { replaceFiles } from "../../../system/output/replace.js";
import { commitFile } from "./layout.js";

type Commit = Omit<Pin, "digest">;

/** In the order given. */
export async function describeCommits(
  commits: readonly Commit[],
  type: DigestType,
  options: OpenOptions,
): Promise<DatedPin[]> {
  const cached = commits.map((commit) => readCommit(commit, commitFile(commit, type, options)));
  const missing = commits.filter((_, index) => !cached[index]);
  if (missing.length > 0 && options.offline) {
    throw new Failure(
      `the cache lacks the digest or date of ${missing.map(formatCommit).join(", ")}, and --offline forbids asking for it`,
    );
  }
  const references = missing.map((commit) => ({ ...commit, ref: commit.commit, id: commit.commit }));
  const fetched = await getCommits(new RegistryClient(options), references, type);
  const files = fetched.flatMap((pin) => {
    const path = commitFile(pin, type, options);
    return path === undefined ? [] : { path, content: formatRecord(pin) };
  });
  replaceFiles(files, { cwd: options.cwd, createFolders: true });
  return cached.flatMap((pin) => pin ?? fetched.shift() ?? []);
}

function readCommit({ registry, owner, name, commit }: Commit, path: string | undefined): DatedPin | undefined {
  if (path === undefined) return undefined;
  try {
    const { version, digest, create_time: time } = JSON.parse(readFileSync(path, "utf8"));
    const createTime = Date.parse(time);
    const isWhole = version === "v1" && /^(b5|shake256):[\da-f]{128}$/.test(digest) && !Number.isNaN(createTime);
    return isWhole ? { registry, owner, name, commit, digest, createTime } : undefined;
  } catch {
    return undefined;
  }
}

function formatRecord({ owner, name, createTime, digest }: DatedPin): string {
  const time = new Date(createTime).toISOString().replace(".000Z", "Z");
  return JSON.stringify({ version: "v1", owner, module: name, create_time: time, digest });
}
