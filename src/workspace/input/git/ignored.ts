import { git, type Repository } from "./git.js";

/** The untracked files and folders that git ignores, from the top of the work tree. A folder stands for all in it. */
export async function ignoredPaths(repository: Repository): Promise<string[]> {
  const listed = await git(repository, [
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  ]);
  return listed.split("\0").flatMap((line) => line.replace(/\/$/, "") || []);
}
