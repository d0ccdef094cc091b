import { expect } from "vitest";
import { Repo } from "../support/git.js";

export const schema = (fields: string) => `syntax = "proto3";\n\nmessage Pet {\n${fields.replace(/^(?=.)/, "  ")}\n}\n`;
export const PULL_REQUEST = {
  GITHUB_EVENT_NAME: "pull_request",
  GITHUB_BASE_REF: "main",
  GITHUB_REF: "refs/pull/1/merge",
};
export const DELETED = expect.stringMatching(/^::error file=api\/pet\.proto,line=3,endLine=5,title=FIELD_NO_DELETE::/);
export const CONFIG = "{version: v2, lint: {use: [FIELD_LOWER_SNAKE_CASE]}}";

/** `feature` deletes a field and misnames another; `main` has since gained a file; refs/pull/1/merge joins them. */
export function upstream() {
  const repo = Repo.create({ "api/buf.yaml": CONFIG, "api/pet.proto": schema("string name = 1;") });
  repo.git("checkout", "-b", "feature");
  repo.commit({ "api/pet.proto": schema("int32 Age = 2;"), "new/new.proto": 'syntax = "proto3";\n' });
  repo.git("checkout", "main");
  const main = repo.commit({ "api/later.proto": 'syntax = "proto3";\n\nmessage Later {}\n' });
  repo.git("checkout", "--detach");
  repo.git("merge", "feature", "--message=merge");
  repo.git("update-ref", "refs/pull/1/merge", "HEAD");
  repo.git("checkout", "main");
  return { repo, main, merged: () => repo.checkoutAsInActions("refs/pull/1/merge", "pull/1/merge") };
}
