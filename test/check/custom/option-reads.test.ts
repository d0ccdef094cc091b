import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { compareWith, filesWith, HEADER, rule, runWith } from "../../support/custom-rules.js";
import { start } from "../../support/process.js";

const OPTIONS = {
  "options.proto": `${HEADER}import "google/protobuf/descriptor.proto";
    extend google.protobuf.MessageOptions { string owner = 5000; }
    message Scope { extend google.protobuf.MessageOptions { string team = 5001; } }`,
};
const reading = (name: string) => rule(`message(m) { m.option("${name}"); }`);

test.each([
  ["a.ownr", /^WARN\trule.js: the rule MINE reads the option "a.ownr", which nothing defines.*"a.owner"\?\n$/],
  ["owner", /its full name is "a.owner"/],
  ["depreciated", /did you mean "deprecated"/],
  ["a.M", /nothing defines/],
  ["(a.owner)", /^$/],
  ["deprecated", /^$/],
])("a rule that reads %s", async (name, warning) => {
  expect(await runWith(reading(name), OPTIONS)).toEqual({
    exit: 0,
    stdout: "",
    stderr: expect.stringMatching(warning),
  });
});

test.each(["a.owner", "a.Scope.team"])("%s is defined though the run leaves its file out", async (name) => {
  expect(await runWith(reading(name), OPTIONS, "lint a.proto")).toEqual({ exit: 0, stdout: "", stderr: "" });
});

test("in a comparison, either side may define it", async () => {
  const module = rule('kind: "breaking", message(before, after) { before.option("a.owner"); after.option("a.ownr"); }');
  const { stderr } = await compareWith(
    module,
    { ...OPTIONS, "a.proto": `${HEADER}message M {}` },
    { "options.proto": `${HEADER}message Scope {}` },
  );
  expect(stderr.match(/reads the option "[\w.]+"/g)).toEqual(['reads the option "a.ownr"']);
});

test("what a rule prints goes to standard error", async () => {
  const callback = 'message() { process.stdout.write("during\\n"); setTimeout(() => console.info("after")); }';
  const cwd = workspace(filesWith(`console.log("loading"); ${rule(callback)}`));
  const { exit, stdout, stderr } = await start(["lint", "--error-format=json"], { cwd }).ended;
  expect({ exit, stdout, stderr }).toEqual({ exit: 0, stdout: "", stderr: "loading\nduring\nafter\n" });
});
