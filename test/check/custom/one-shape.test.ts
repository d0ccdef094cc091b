import { expect, test } from "vitest";
import { lint } from "../../../src/library/index.js";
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
