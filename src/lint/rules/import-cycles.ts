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
  module(files, { report }) {
    const graph = new PackageGraph(files);
    for (const element of files) {
      for (const part of element.imports) {
        const imported = importedPackage(element, part);
        const wayBack = imported && graph.cycleBack(imported, element.package);
        if (!wayBack) continue;
        report({
          element,
          part,
          message: `Import "${part.path}" is part of a cycle of packages: ${[element.package, ...wayBack].join(" -> ")}.`,
          hint: "Move what these packages share into one that imports none of them.",
        });
      }
    }
  },
};
