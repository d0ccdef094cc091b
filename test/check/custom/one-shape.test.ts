import { expect, test } from "vitest";
import { breaksIn } from "../../../src/breaking/run.js";
import { SchemaIndex } from "../../../src/breaking/schema-index.js";
import { breaking, lint } from "../../../src/library/index.js";
import { Linter } from "../../../src/lint/linter.js";
import { workspace } from "../../support/cli.js";
import { compileFiles } from "../../support/compile.js";
import { lintConfig } from "../../support/lint.js";

const FILES = { "a.proto": 'syntax = "proto3";\nservice Shop {}\nservice ShopService {}\n' };

const RULE = {
  id: "SERVICE_ENDS_WELL",
  categories: { v2: ["OURS"] },
  purpose: "Services end in the suffix.",
  options: { serviceSuffix: "Service" },
  service(element, { options, report }) {
    if (!element.name.endsWith(options.serviceSuffix)) report({ part: "name", message: `${element.name} ends badly.` });
  },
};

test("one rule runs both as a built-in and as a custom one", async () => {
  const linter = new Linter(lintConfig(), [{ rule: RULE, ignoredPaths: new Set() }]);
  const builtIn = linter.lintFiles(compileFiles(FILES).schema.files);
  expect(builtIn).toMatchObject([{ message: "Shop ends badly.", span: { startLine: 2, startColumn: 9 } }]);
  const { diagnostics } = await lint(".", { cwd: workspace(FILES), rules: [RULE] });
  expect(diagnostics.filter(({ type }) => type === RULE.id)).toMatchObject([
    { message: "Shop ends badly.", startLine: 2, startColumn: 9 },
  ]);
});

const BREAKING_RULE = {
  kind: "breaking",
  id: "MESSAGE_STAYS",
  purpose: "Messages stay.",
  previous(previous, { current, report }) {
    if (previous.kind === "message" && !current.find("message", previous.fullName)) report({ message: "It is gone." });
  },
};

test("one breaking rule runs both ways too, and points at what is left", async () => {
  const [before, after] = ["message Item {}", ""].map((inner) => ({
    "a.proto": `syntax = "proto3";\nmessage Cart { ${inner} }`,
  }));
  const current = SchemaIndex.of(compileFiles(after).schema);
  expect(breaksIn([BREAKING_RULE], compileFiles(before).schema.files, { current })).toMatchObject([
    { found: { subject: { fullName: "Cart.Item" }, element: { fullName: "Cart" } } },
  ]);
  const { diagnostics } = await breaking(".", {
    cwd: workspace(after),
    against: workspace(before),
    rules: [BREAKING_RULE],
  });
  expect(diagnostics.filter(({ type }) => type === BREAKING_RULE.id)).toMatchObject([{ startLine: 2, startColumn: 1 }]);
});
