// What --git-metadata reads from a checkout and from its remote `origin`.

import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { enclosingRepository } from "../input/git/address.js";
import { withCredentials } from "../input/git/credentials.js";
import { git, readConfig } from "../input/git/git.js";
import type { Input } from "../input/input.js";

export interface GitMetadata {
  /** The branches and tags that are at the checked-out commit, on the remote. */
  readonly labels: readonly string[];
  readonly defaultBranch: string | undefined;
  /** Fails unless the host is of a known kind. */
  commitUrl(): string;
}

/** The folder of commit pages, by a word in the host's name. */
const ROUTES = { bitbucket: "commits", github: "commit", gitlab: "commit" };

export async function readGitMetadata(input: Input, options: OpenOptions): Promise<GitMetadata> {
  const repository = input.isLocal && enclosingRepository(input, options)?.repository;
  if (!repository) throw new Failure("--git-metadata needs a folder in a git checkout as the input");
  const status = await git(repository, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"]);
  const changed = status.split("\0").flatMap((entry) => entry.slice("XY ".length) || []);
  if (changed.length > 0)
    throw new Failure(`--git-metadata needs all changes committed, but found ${changed.join(", ")}`);
  const address = (await readConfig(repository)).get("remote.origin.url");
  if (!address) throw new Failure(`${repository.name}: --git-metadata needs a remote named "origin"`);

  const commit = await git(repository, ["rev-parse", "HEAD"]);
  const patterns = ["HEAD", "refs/heads/*", "refs/tags/*"];
  const listed = await git(withCredentials(repository, address), ["ls-remote", "--symref", "origin", ...patterns]);
  const labels = [...listed.matchAll(/^(\w+)\trefs\/(?:heads|tags)\/([^^\n]+)/gm)].flatMap(([, id, name]) =>
    id === commit && name ? name : [],
  );
  if (labels.length === 0) {
    throw new Failure(`--git-metadata finds no branch or tag of "origin" at ${commit}; push the commit there first`);
  }
  const defaultBranch = /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(listed)?.[1];
  return { labels, defaultBranch, commitUrl: () => commitUrl(address, commit) };
}

/** The address's login and port are left out. */
function commitUrl(address: string, commit: string): string {
  const asUrl = address.includes("://") ? address : `ssh://${address.replace(/:\/?/, "/")}`;
  const { hostname = "", pathname = "" } = URL.canParse(asUrl) ? new URL(asUrl) : {};
  const route = Object.entries(ROUTES).find(([word]) => hostname.includes(word))?.[1];
  if (!route) {
    throw new Failure('"origin" is not on GitHub, GitLab or Bitbucket, so --git-metadata needs --source-control-url');
  }
  return `https://${hostname}${pathname.replace(/(\.git)?\/*$/, "")}/${route}/${commit}`;
}
