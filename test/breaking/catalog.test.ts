import { describe, expect, test } from "vitest";
import { BREAKING_CATALOG, EXACT_CATALOG } from "../../src/breaking/catalog.js";
import { entriesOf } from "../../src/config/rules/catalog.js";
import { ANNOTATION_FILES } from "../support/annotations.js";
import { compareTexts, proto3 } from "../support/breaking.js";
import { strop, workspace } from "../support/cli.js";

const filesOf = (example) =>
  typeof example !== "string" || /^(syntax|edition)/.test(example) ? example : proto3(example);

describe.each(BREAKING_CATALOG.rules.filter((rule) => !rule.replacedBy))("$id", ({ id, examples }) => {
  const findings = (after) => compareTexts(filesOf(examples.before), filesOf(after), { use: [id] }).findings;

  test("reports its bad example, with two values and a hint", () => {
    const [finding] = findings(examples.bad);
    expect(finding).toMatchObject({ type: id, hint: expect.stringMatching(/^Breaks \w.+\. \w/) });
    expect(finding.key.before).not.toBe(finding.key.after);
  });

  test("accepts its good example", () => {
    expect(findings(examples.good ?? examples.before)).toEqual([]);
  });
});

test.each(EXACT_CATALOG.rules.filter((rule) => rule.isExact))("the examples of $id run", async (rule) => {
  const { id, categories, examples } = rule;
  function folderOf(example) {
    const files = typeof example === "string" ? { "a.proto": filesOf(example) } : example;
    const config = `{version: v2, breaking: {use: [${categories.v2.at(-1)}]}}`;
    return workspace({ "buf.yaml": config, ...(files["a.proto"]?.includes("import") && ANNOTATION_FILES), ...files });
  }
  const against = `--against=${folderOf(examples.before)}`;
  const run = (example, ...flags) => strop(["breaking", against, ...flags], { cwd: folderOf(example) });

  const warning = new RegExp(`^WARN\\t\\S+\\.proto:.* Breaks \\w.* --exact fails it as ${id}\\.\\n`);
  expect(await run(examples.bad)).toEqual({ exit: 0, stdout: "", stderr: expect.stringMatching(warning) });
  const exact = await run(examples.bad, "--exact", "--error-format=json");
  const types = new Set(
    exact.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).type),
  );
  expect({ ...exact, stdout: [...types] }).toEqual({ exit: 100, stdout: [id], stderr: "" });
  expect(await run(examples.good ?? examples.before, "--exact")).toEqual({ exit: 0, stdout: "", stderr: "" });
});

test.each([
  ["v1beta1", 64, 49],
  ["v1", 66, 49],
  ["v2", 66, 52],
])("%s has %i rules, %i of them on by default", (version, all, defaults) => {
  const entries = entriesOf(BREAKING_CATALOG, version);
  expect([entries.length, entries.filter(({ isDefault }) => isDefault).length]).toEqual([all, defaults]);
});

test("listings go by category, with CSR deciding last", () => {
  const lists = entriesOf(BREAKING_CATALOG, "v2").map(({ categories }) => categories.map(({ id }) => id).join());
  expect([...new Set(lists)]).toEqual([
    "FILE",
    "CSR,FILE",
    "FILE,PACKAGE",
    "CSR,FILE,PACKAGE",
    "CSR,FILE,PACKAGE,WIRE_JSON",
    "CSR,FILE,PACKAGE,WIRE_JSON,WIRE",
    "PACKAGE",
    "CSR,WIRE_JSON",
    "CSR,WIRE_JSON,WIRE",
    "WIRE",
    "",
  ]);
});
