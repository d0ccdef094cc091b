import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const POLICY = "version: v2\nlint: {use: [MESSAGE_PASCAL_CASE]}";

function lintWith(entry, policy = POLICY) {
  const cwd = workspace({
    "buf.yaml": `version: v2\nmodules: [{path: m}]\nlint: {use: [MESSAGE_PASCAL_CASE]}\npolicies: [${entry}]`,
    "p.yaml": policy,
    "m/a/a.proto": 'syntax = "proto3";\n// buf:lint:ignore MESSAGE_PASCAL_CASE\nmessage a {}\nmessage b {}',
  });
  return strop(["lint", "--error-format=json"], { cwd });
}

async function findings(entry) {
  const lines = (await lintWith(entry)).stdout.trim().split("\n");
  return lines.map((line) => JSON.parse(line)).map(({ start_line, policy }) => [start_line, policy]);
}

test("a policy runs beside the module's own rules, and comments do not silence it", async () => {
  expect(await findings("{policy: p.yaml}")).toEqual([
    [3, "p.yaml"],
    [4, undefined],
    [4, "p.yaml"],
  ]);
});

test("a policy's entry ignores import paths", async () => {
  expect(await findings("{policy: p.yaml, ignore: [a]}")).toEqual([[4, undefined]]);
});

test.each([
  ["{policy: q.yaml}", POLICY, 'buf.yaml:4:12: cannot read the policy "q.yaml": there is no such file'],
  ["{policy: example.com/acme/rules}", POLICY, "neither a file nor pinned"],
  ["{policy: p.yaml}", "version: v2\nlint: {ignore: [a]}", "p.yaml:2:8"],
])("%s is refused", async (entry, policy, message) => {
  expect(await lintWith(entry, policy)).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
});
