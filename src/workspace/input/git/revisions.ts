import { Failure } from "../../../system/failure.js";
import { git, lacking, type Repository } from "./git.js";

/** Which commit to read. With neither, that of HEAD. */
export interface Revision {
  /** What `branch`, `tag` or `commit` names; buf treats the three alike. */
  readonly name?: string | undefined;
  /** Any revision, such as `HEAD~1`. With a `name`, HEAD stands for that. */
  readonly ref?: string | undefined;
}

/** The revision as the name to look up, and the steps from there, such as `~2`. */
export function splitRevision({ name = "HEAD", ref = "HEAD" }: Revision): { start: string; steps: string } {
  for (const written of [name, ref]) checkRevision(written);
  const whole = ref.replace(/^(HEAD|@)(?=$|[~^])/, () => name);
  const end = whole.search(/[~^]|$/);
  return { start: whole.slice(0, end), steps: whole.slice(end) };
}

/** Refuses what git would read as an option, a refspec, a pattern or two lines of a batch. */
export function checkRevision(written: string): void {
  if (/^[-+~^]|[\p{Cc}:*]/u.test(written)) throw new Failure(`${JSON.stringify(written)} is not a valid git ref`);
}

/** The ID of the first of these revisions that is a commit in the repository. */
export async function findCommit(repository: Repository, ...revisions: string[]): Promise<string | undefined> {
  const questions = revisions.map((revision) => `${revision}^{commit}\n`).join("");
  const answers = await git(repository, ["cat-file", "--batch-check=%(objectname)"], questions).catch(
    lacking(repository, `"${revisions[0]}"`),
  );
  return /^[0-9a-f]+$/m.exec(answers)?.[0];
}

export async function resolveLocal(repository: Repository, revision: Revision): Promise<string> {
  const { start, steps } = splitRevision(revision);
  const { name } = revision;
  if (name !== undefined && revision.ref !== undefined) await resolveLocal(repository, { name });
  const commit = await findCommit(repository, start + steps);
  if (commit) return commit;
  const tracking = `origin/${start}${steps}`;
  const hint = (await findCommit(repository, tracking)) ? `; did you mean "${tracking}"?` : "";
  throw new Failure(`${repository.name}: there is no branch, tag or commit "${start}${steps}"${hint}`);
}
