// What other schemas could name, and no longer can.
import type { Enum, File, Import, Message } from "../../../compiler/schema/model.js";
import { isExported } from "../../../compiler/schema/visibility.js";
import { CODE } from "../../categories.js";
import { inPackage, variants } from "../../examples.js";
import type { BreakingRule, Example } from "../../rule.js";
import { sameValue } from "../../same-value.js";
import { topLevelOf } from "../../schema-index.js";
import { describe, quote } from "../../wording.js";

const staysExported = sameValue<Message | Enum>({
  name: "visibility",
  read: (type) => (type.kind === "message" && type.isMapEntry ? undefined : isExported(type) ? "export" : "local"),
  allows: (before) => before === "local",
  parts: ["name"],
  advice: 'Write "export" before it.',
});

export const VISIBILITY_RULES: readonly BreakingRule[] = [
  {
    id: "TYPE_STAYS_EXPORTED",
    isExact: true,
    categories: CODE,
    purpose: "A message or an enum that other files may use does not become local.",
    rationale:
      "Other people's schemas that name it no longer compile. From edition 2024, nested types are local by default.",
    hurts: ["code"],
    examples: variants((keyword) => `edition = "2024";\n${keyword}message Order {}`, "", "local ", "export "),
    message: staysExported,
    enum: staysExported,
  },
  {
    id: "IMPORT_PUBLIC_NO_DELETE",
    isExact: true,
    categories: CODE,
    purpose: "A file keeps passing on what it imports publicly.",
    rationale: "Schemas and generated code that reach those declarations through this file no longer compile.",
    hurts: ["code"],
    examples: { before: importing("public "), bad: importing("") },
    file(previous, current, { report }): void {
      const dropped = previous.imports.filter(
        (old) => isPublic(old) && !current.imports.some((each) => isPublic(each) && each.path === old.path),
      );
      if (dropped.length === 0) return;
      const offered = new Set(namesThrough({ path: current.path, file: current }));
      for (const old of dropped) {
        if (namesThrough(old).every((name) => offered.has(name))) continue;
        report({
          before: old.path,
          parts: current.imports.filter(({ path }) => path === old.path),
          message: `${describe(current)} no longer imports ${quote(old.path)} publicly.`,
          advice: `Keep it with: import public ${quote(old.path)};`,
        });
      }
    },
  },
];

function isPublic({ modifier }: Import): boolean {
  return modifier === "public";
}

/** What an import makes visible. A file that is empty, or not at hand, is known by its path. */
function namesThrough(start: Pick<Import, "path" | "file">): string[] {
  const reached = new Map<string, File | undefined>([[start.path, start.file]]);
  // A Map's iterator also visits the entries added on the way.
  for (const file of reached.values()) {
    for (const each of file?.imports.filter(isPublic) ?? []) reached.set(each.path, each.file);
  }
  return [...reached].flatMap(([path, file]) => {
    const names = file ? topLevelOf(file).map(({ fullName }) => fullName) : [];
    return names.length > 0 || file?.imports.some(isPublic) ? names : [path];
  });
}

function importing(modifier: string): Example {
  return {
    "order.proto": inPackage("acme.v1", `import ${modifier}"money.proto";\nmessage Order { Money total = 1; }`),
    "money.proto": inPackage("acme.v1", "message Money {}"),
  };
}
