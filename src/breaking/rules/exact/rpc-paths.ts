import type { Method, Service } from "../../../compiler/schema/model.js";
import { inCategories } from "../../categories.js";
import { inService, variants } from "../../examples.js";
import { withName } from "../../lookups.js";
import type { BreakingRule } from "../../rule.js";
import { describe, quote } from "../../wording.js";

const ADVICE = "Keep it, with the option deprecated = true, until nothing calls it.";
const rpc = (name: string): string => `rpc ${name}(Query) returns (Order);`;

export const RPC_PATH_RULES: readonly BreakingRule[] = [
  {
    id: "RPC_SAME_PATH",
    isExact: true,
    categories: inCategories("WIRE_JSON", "WIRE"),
    purpose: "No RPC or service is removed or renamed.",
    rationale:
      "A call names the package, the service and the RPC on the wire, and a server refuses a path that it lacks.",
    hurts: ["wire"],
    yieldsTo: [
      "FILE_NO_DELETE",
      "FILE_SAME_PACKAGE",
      "PACKAGE_NO_DELETE",
      "PACKAGE_SERVICE_NO_DELETE",
      "RPC_NO_DELETE",
      "SERVICE_NO_DELETE",
    ],
    examples: variants(inService, rpc("Find"), rpc("Search"), `${rpc("Find")}\n${rpc("Search")}`),
    service(previous, current, { report }): void {
      for (const method of previous.methods.filter(({ name }) => !withName(current.methods, name))) {
        report({
          subject: method,
          before: pathOf(method),
          message: `${describe(method)} was removed or renamed, so calls to ${quote(pathOf(method))} fail.`,
          advice: ADVICE,
          replaced: { previous: method },
        });
      }
    },
    previous(previous, { current, wholeInput, report }): void {
      if (previous.kind !== "service" || previous.methods.length === 0) return;
      if (current.counterpartOf(previous) ?? wholeInput().counterpartOf(previous)) return;
      const file = current.file(previous.file.path);
      // A file that is no longer imported still has its services.
      if (!file && previous.file.isImport) return;
      report({
        before: pathOf(previous),
        element: file,
        message: `${describe(previous)} was removed or renamed, so calls under ${quote(pathOf(previous))} fail.`,
        advice: ADVICE,
        replaced: { previous },
      });
    },
  },
];

function pathOf(callee: Service | Method): string {
  return callee.kind === "service" ? `/${callee.fullName}/` : `${pathOf(callee.parent)}${callee.name}`;
}
