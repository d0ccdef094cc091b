// Generated code that moves though no option changed: a declaration is in another file, or a default name is another.
import { groupBy } from "../../../system/util/group-by.js";
import { CODE, inCategories } from "../../categories.js";
import { GO_PACKAGE, JAVA_SCOPE, NAMESPACE_OPTIONS, type Scope } from "../../code-scopes.js";
import { inPackage } from "../../examples.js";
import type { BreakingRule, Example } from "../../rule.js";
import { topLevelOf } from "../../schema-index.js";
import { describe, quote } from "../../wording.js";

const MOVES = ["ENUM_NO_DELETE", "EXTENSION_NO_DELETE", "FILE_NO_DELETE", "MESSAGE_NO_DELETE", "SERVICE_NO_DELETE"];
const SHARED = { isExact: true, hurts: ["code"], yieldsTo: MOVES } as const;
const movedTo = (path: string, option: string): Example => ({
  [path]: inPackage("acme.v1", `option java_multiple_files = true;\noption ${option};\nmessage Order {}`),
});
const cartWith = (more: string): Example => ({ "cart.proto": inPackage("acme.v1", `message Order {}\n${more}`) });

export const GENERATED_CODE_RULES: readonly BreakingRule[] = [
  {
    ...SHARED,
    id: "DECLARATION_SAME_GO_PACKAGE",
    categories: inCategories("PACKAGE"),
    purpose: "A declaration that moves to another file keeps its Go package.",
    rationale: "Go code imports it by the file's `go_package`, or without that option by the file's folder.",
    examples: {
      before: movedTo("order.proto", 'go_package = "acme/orders"'),
      bad: movedTo("orders.proto", 'go_package = "acme/shop"'),
      good: movedTo("orders.proto", 'go_package = "acme/orders"'),
    },
    previous: staysIn([GO_PACKAGE]),
  },
  {
    ...SHARED,
    id: "DECLARATION_SAME_JAVA_CLASS",
    categories: CODE,
    purpose: "A declaration keeps the full name of its Java class.",
    rationale:
      "Without `java_multiple_files`, classes are nested in one that is named after the file, and that gets a suffix when a declaration has its name. Edition 2024 changes both defaults.",
    examples: {
      before: cartWith(""),
      bad: cartWith("message Cart {}"),
      good: cartWith("message Basket {}"),
    },
    previous: staysIn([JAVA_SCOPE]),
  },
  {
    ...SHARED,
    id: "DECLARATION_SAME_NAMESPACE",
    categories: inCategories("PACKAGE"),
    purpose: "A declaration that moves to another file keeps its name in C#, Objective-C, PHP, Ruby and Swift.",
    rationale: "Each file's own options decide the namespace or the prefix, and they may differ within a package.",
    examples: {
      before: movedTo("order.proto", 'csharp_namespace = "Acme.Orders"'),
      bad: movedTo("orders.proto", 'csharp_namespace = "Acme.Shop"'),
      good: movedTo("orders.proto", 'csharp_namespace = "Acme.Orders"'),
    },
    previous: staysIn(NAMESPACE_OPTIONS),
  },
];

/** Reports once for all the declarations that go from one file and scope to another. */
function staysIn(scopes: readonly Scope[]): NonNullable<BreakingRule["previous"]> {
  return (file, { current, report }) => {
    if (file.kind !== "file") return;
    const kept = topLevelOf(file).flatMap((old) => {
      const now = current.find(old.kind, old.fullName);
      return now ? { old, now } : [];
    });
    const moved = kept.filter(({ now }) => now.file.path !== file.path);
    const home = current.file(file.path);
    for (const { noun, advice, read, mayShift } of scopes) {
      const moves = (home && mayShift?.(file, home) ? kept : moved).flatMap(({ old, now }) => {
        const [before, after] = [read(old), read(now)];
        return before === after ? [] : { old, now, before, after };
      });
      for (const [first, ...more] of groupBy(moves, ({ before, after }) => [`${before} ${after}`]).values()) {
        if (!first) continue;
        const { old, now, before, after } = first;
        const others = more.length > 0 ? `, like ${more.length} more of its file,` : "";
        report({
          subject: old,
          before,
          after,
          detail: [noun, ...more.map((each) => each.old.name).sort()].join(", "),
          element: now,
          parts: ["name"],
          message: `${describe(now)}${others} changed its ${noun} from ${quote(before)} to ${quote(after)}.`,
          advice,
        });
      }
    }
  };
}
