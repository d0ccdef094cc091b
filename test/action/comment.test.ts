import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { summary } from "../../scripts/action/summary.mjs";
import { Repo } from "../support/git.js";
import { listen } from "../support/http.js";
import { runAction } from "./runner.js";
import { CONFIG, schema } from "./support.js";

const BOT = { login: "github-actions[bot]", type: "Bot" };
const STRANGER = { login: "stranger", type: "User" };

/** The comments of pull request 7, as GitHub's REST API documents them. Only `ghs_writer` may change them. */
async function gitHub() {
  const comments = Array.from({ length: 130 }, (_, id) => ({ id, body: "Nice", user: STRANGER }));
  const { url } = await listen(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, url);
    const route = `${request.method} ${pathname}`;
    const answer = (status: number, body: unknown, headers = {}) =>
      response.writeHead(status, headers).end(JSON.stringify(body));
    if (route === "GET /repos/acme/pets/issues/7/comments") {
      const [size, page] = [Number(searchParams.get("per_page") ?? 30), Number(searchParams.get("page") ?? 1)];
      const link = `<${url}${pathname}?per_page=${size}&page=${page + 1}>; rel="next"`;
      return answer(200, comments.slice((page - 1) * size, page * size), page * size < comments.length ? { link } : {});
    }
    if (route === "GET /user" || request.headers.authorization !== "Bearer ghs_writer")
      return answer(403, { message: "Resource not accessible by integration" });
    const { body } = await json(request);
    if (route === "POST /repos/acme/pets/issues/7/comments")
      return answer(201, comments[comments.push({ id: comments.length, body, user: BOT }) - 1]);
    const edited = comments.find(({ id }) => route === `PATCH /repos/acme/pets/issues/comments/${id}`);
    return edited ? answer(200, Object.assign(edited, { body })) : answer(404, { message: "Not Found" });
  });
  const env = { GITHUB_EVENT_NAME: "pull_request", GITHUB_API_URL: url, GITHUB_REPOSITORY: "acme/pets" };
  const run = (repo: Repo, inputs = {}) =>
    runAction(repo, {
      env,
      event: { pull_request: { number: 7 } },
      inputs: { breaking: "false", github_token: "ghs_writer", ...inputs },
    });
  return { comments, run };
}

test("keeps one comment up to date, on whichever page it is, and passes over a stranger's copy", async () => {
  const { comments, run } = await gitHub();
  const repo = Repo.create({ "buf.yaml": CONFIG, "pet.proto": schema("int32 Age = 1;") });
  await run(repo);
  expect(comments[130].body).toContain("❌ Lint: 1 problem");
  comments[3].body = comments[130].body;
  repo.commit({ "pet.proto": schema("int32 age = 1;") });
  expect(await run(repo)).toMatchObject({ exit: 0, log: [] });
  expect(comments).toHaveLength(131);
  expect(comments[130].body).toContain("✅ Lint: passed");
  expect(comments[3].body).toContain("❌ Lint");
});

test("a token that cannot write is a notice, and pr_comment turns the comment off", async () => {
  const { comments, run } = await gitHub();
  const repo = Repo.create({ "buf.yaml": CONFIG, "pet.proto": schema("int32 age = 1;") });
  const log = [expect.stringMatching(/^::notice::No comment was left/)];
  expect(await run(repo, { github_token: "ghs_reader" })).toMatchObject({ exit: 0, log });
  expect(await run(repo, { pr_comment: "false" })).toMatchObject({ exit: 0, log: [] });
  expect(comments).toHaveLength(130);
});

test.each([
  ["<img src=x> | `a` ![b](c)", "&#60;img src=x&#62; \\| \\`a\\` !\\[b\\](c)"],
  ["@team #12 GH-3 :smile:", "@·team #·12 GH-·3 :·smile:"],
  ["https://a.invalid www.a.invalid", "https:·//a.invalid www·.a.invalid"],
  ["    - a\n# b", "\\- a # b"],
  ["1. a", "1\\. a"],
])("%j stays text", (message, shown) => {
  expect(summary([{ message }], []).replaceAll("\u200b", "·")).toBe(`## Strop\n\n${shown}\n`);
});

test("a long summary is cut to fit, and says so", () => {
  const findings = Array(500).fill({ type: "RULE", message: "<".repeat(500) });
  const text = summary([], [{ title: "Lint", findings, hasRun: true }], 65_000);
  expect(text.length).toBeLessThan(65_000);
  expect(text).toMatch(/500 problems.*The log has 475 more/s);
});
