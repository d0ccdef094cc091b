// Keeps one comment on the pull request, through GitHub's REST API.
import { createHash } from "node:crypto";
import { event, input, isOn } from "./inputs.mjs";

/** GitHub refuses a comment of more than 65,536 characters. */
export const MAX_COMMENT_LENGTH = 65_000;

const TIMEOUT_MS = 30_000;
const NO_PERMISSION = [401, 403, 404];

const { GITHUB_API_URL: api, GITHUB_REPOSITORY: repository, GITHUB_WORKFLOW: workflow, GITHUB_JOB: job } = process.env;

export function wantsComment() {
  return isOn("pr_comment", true) && Boolean(event.pull_request && api && input("github_token"));
}

/** Gives notes on what went wrong. The verdict never depends on a comment. */
export async function comment(text) {
  // Each job and input has its own comment, or a clean one would hide another's findings.
  const subject = JSON.stringify([workflow, job, input("working-directory"), input("input")]);
  const marker = `<!-- strop ${createHash("sha256").update(subject).digest("hex").slice(0, 16)} -->`;
  const issues = `${api}/repos/${repository}/issues`;
  const comments = `${issues}/${event.pull_request.number ?? event.number}/comments`;
  const content = { body: `${marker}\n${text}` };
  try {
    const earlier = await findOwn(`${comments}?per_page=100`, marker);
    await (earlier
      ? request("PATCH", `${issues}/comments/${earlier.id}`, content)
      : request("POST", comments, content));
    return [];
  } catch (error) {
    if (!NO_PERMISSION.includes(error.status)) {
      return [{ level: "warning", message: `No comment was left: ${error.cause?.message ?? error.message}` }];
    }
    const message = 'No comment was left: the token lacks "pull-requests: write", as it does for a fork.';
    return [{ level: "notice", message }];
  }
}

async function findOwn(url, marker) {
  const response = await request("GET", url);
  for (const each of await response.json()) if (each.body?.startsWith(marker) && (await isOwn(each))) return each;
  const next = /<([^>]+)>;\s*rel="next"/.exec(response.headers.get("link") ?? "")?.[1];
  // The token goes to no other host.
  return next && new URL(next).origin === new URL(api).origin ? findOwn(next, marker) : undefined;
}

/** Anyone can write the marker. A workflow's token comments as a bot, and may not ask who it is. */
async function isOwn({ user }) {
  if (user?.type !== "User") return true;
  const response = await request("GET", `${api}/user`).catch(() => undefined);
  return (await response?.json())?.login === user.login;
}

async function request(method, url, content) {
  const response = await fetch(url, {
    method,
    headers: {
      accept: "application/vnd.github+json",
      authorization: `Bearer ${input("github_token")}`,
      "content-type": "application/json",
      "user-agent": "strop-action",
    },
    body: content && JSON.stringify(content),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (response.ok) return response;
  throw Object.assign(new Error(`GitHub answered ${response.status} to a ${method}`), { status: response.status });
}
