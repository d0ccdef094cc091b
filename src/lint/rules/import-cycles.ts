import { exampleFile } from "../examples.js";
import { importedPackage, PackageGraph } from "../package-graph.js";
import type { LintRule } from "../rule.js";

const ORDER_IMPORTS_INVOICE = {
  "shop/v1/order.proto": exampleFile("shop.v1", 'import "billing/v1/invoice.proto";'),
};

export const IMPORT_CYCLE_RULE: LintRule = {
  id: "PACKAGE_NO_IMPORT_CYCLE",
  categories: { v1: [], v2: ["MINIMAL"] },
  purpose: "Packages do not import each other in a cycle.",
  rationale:
    "Files cannot import each other, but their packages can. Go refuses to compile the result, and such packages " +
    "can never be released apart.",
  examples: {
    bad: {
      ...ORDER_IMPORTS_INVOICE,
      "billing/v1/invoice.proto": exampleFile("billing.v1", 'import "shop/v1/money.proto";'),
      "shop/v1/money.proto": exampleFile("shop.v1"),
    },
    good: {
      ...ORDER_IMPORTS_INVOICE,
      "billing/v1/invoice.proto": exampleFile("billing.v1", 'import "money/v1/money.proto";'),
      "money/v1/money.proto": exampleFile("money.v1"),
    },
  },
  outlines(files, { outlines, report }) {
    const graph = new PackageGraph(files, outlines);
    for (const file of files) {
      for (const statement of file.imports) {
        const imported = importedPackage(file, statement);
        const wayBack = imported && graph.cycleBack(imported, file.package);
        if (!wayBack) continue;
        report({
          file,
          site: statement.site,
          detail: statement.path,
          message: `Import "${statement.path}" is part of a cycle of packages: ${[file.package, ...wayBack].join(" -> ")}.`,
          hint: "Move what these packages share into one that imports none of them.",
        });
      }
    }
  },
};
