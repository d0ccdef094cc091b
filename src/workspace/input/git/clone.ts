import { withCredentials } from "./credentials.js";
import { type Repository, readConfig } from "./git.js";

/** A repository on this machine, ready to fetch what it lacks. */
export interface Clone {
  readonly repository: Repository;
  /** `origin`, else the first remote. */
  readonly remote: string | undefined;
}

export async function openClone(repository: Repository): Promise<Clone> {
  const config = await readConfig(repository);
  const remotes = [...config.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const remote = remotes.includes("origin") ? "origin" : remotes[0];
  const address = config.get(`remote.${remote}.url`);
  return { repository: address ? withCredentials(repository, address) : repository, remote };
}
