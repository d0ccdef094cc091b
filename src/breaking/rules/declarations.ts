// Messages, enums, services and extensions that leave their file or their package.
import type { File, Message } from "../../compiler/schema/model.js";
import { inCategories, type Membership, onlyInV2 } from "../categories.js";
import { inProto2 } from "../examples.js";
import { movedName } from "../renames/replacement.js";
import type { BreakingRule } from "../rule.js";
import type { NamedDeclaration, SchemaIndex } from "../schema-index.js";
import { describe, quote } from "../wording.js";

interface Kind {
  readonly kind: NamedDeclaration["kind"];
  readonly noun: string;
  readonly fileRuleId: string;
  readonly packageRuleId: string;
  readonly inFile: Membership;
  readonly inPackage: Membership;
  /** A file's text, with one declaration of this kind. */
  readonly example: (name: string, number: number) => string;
}

const KINDS: readonly Kind[] = [
  {
    kind: "message",
    noun: "message",
    fileRuleId: "MESSAGE_NO_DELETE",
    packageRuleId: "PACKAGE_MESSAGE_NO_DELETE",
    inFile: inCategories("CSR", "FILE"),
    inPackage: inCategories("PACKAGE"),
    example: (name) => `message ${name} {}`,
  },
  {
    kind: "enum",
    noun: "enum",
    fileRuleId: "ENUM_NO_DELETE",
    packageRuleId: "PACKAGE_ENUM_NO_DELETE",
    inFile: inCategories("CSR", "FILE"),
    inPackage: inCategories("PACKAGE"),
    example: (name) => `enum ${name} { ${name.toUpperCase()}_UNSPECIFIED = 0; }`,
  },
  {
    kind: "service",
    noun: "service",
    fileRuleId: "SERVICE_NO_DELETE",
    packageRuleId: "PACKAGE_SERVICE_NO_DELETE",
    inFile: inCategories("FILE"),
    inPackage: inCategories("PACKAGE"),
    example: (name) => `service ${name}Service {}`,
  },
  {
    kind: "field",
    noun: "extension",
    fileRuleId: "EXTENSION_NO_DELETE",
    packageRuleId: "PACKAGE_EXTENSION_NO_DELETE",
    inFile: onlyInV2(inCategories("FILE")),
    inPackage: onlyInV2(inCategories("PACKAGE")),
    example: (name, number) => `extend Base { optional string ${name.toLowerCase()} = ${number}; }`,
  },
];

const DEPRECATE = "Keep it, with the option deprecated = true, until nothing uses it.";

export const DECLARATION_RULES: readonly BreakingRule[] = KINDS.flatMap((kind) => [fileRule(kind), packageRule(kind)]);

function fileRule(row: Kind): BreakingRule {
  return {
    id: row.fileRuleId,
    categories: row.inFile,
    purpose: `Every ${row.noun} stays in its file.`,
    rationale: "In languages such as C++ and Python, code imports a declaration by its file, so even a move breaks it.",
    hurts: ["code"],
    examples: examplesOf(row),
    previous(previous, { current, report }): void {
      if (previous.kind !== row.kind) return;
      const file = current.file(previous.file.path);
      if (file === undefined || current.find(row.kind, nameIn(file, previous))?.file === file) return;
      const movedTo = current.find(row.kind, previous.fullName)?.file.path;
      report({
        before: file.path,
        after: movedTo,
        element: survivingParent(previous, file, current, (parent) => parent.file === file),
        message: `${describe(previous)} was ${movedTo ? `moved to ${quote(movedTo)}` : "deleted"} from this file.`,
        advice: movedTo ? "Move it back, or use the PACKAGE category if your languages allow moves." : DEPRECATE,
        replaced: movedTo ? undefined : { previous },
      });
    },
  };
}

function packageRule(row: Kind): BreakingRule {
  return {
    id: row.packageRuleId,
    categories: row.inPackage,
    purpose: `Every ${row.noun} stays in its package.`,
    rationale: `Code that uses a deleted ${row.noun} no longer compiles. It may move between the files of its package.`,
    hurts: ["code"],
    examples: examplesOf(row),
    previous(previous, { current, report }): void {
      if (previous.kind !== row.kind) return;
      const packageName = previous.file.package;
      const kindsLeft = current.kindsIn(packageName);
      const isInPackage = (found: NamedDeclaration | undefined): boolean => found?.file.package === packageName;
      if (kindsLeft === undefined || isInPackage(current.find(row.kind, previous.fullName))) return;
      const file = current.file(previous.file.path);
      const element =
        file &&
        (row.kind === "message"
          ? survivingParent(previous, file, current, isInPackage, previous.file)
          : survivingParent(previous, file, current, (parent) => parent.file === file));
      report({
        before: packageName,
        element,
        message: `${describe(previous)} was deleted from the package ${quote(packageName)}.`,
        advice: DEPRECATE,
        replaced: { previous },
        isMissedByBuf: row.kind !== "service" && !kindsLeft.has(row.kind),
      });
    },
  };
}

/** The full name that a declaration would have in a file, whose package may differ from its own. */
function nameIn(file: File, { fullName, file: own }: NamedDeclaration): string {
  return movedName(fullName, own.package, file.package) ?? fullName;
}

/** The innermost message around a deleted declaration that still exists, or else the file. */
function survivingParent(
  deleted: NamedDeclaration,
  file: File,
  current: SchemaIndex,
  accepts: (parent: Message) => boolean,
  namedAsIn: File = file,
): Message | File {
  for (let scope = deleted.parent; scope.kind !== "file"; scope = scope.parent) {
    const parent = current.find("message", nameIn(namedAsIn, scope));
    if (parent && accepts(parent)) return parent;
  }
  return file;
}

function examplesOf({ kind, example }: Kind): NonNullable<BreakingRule["examples"]> {
  const file = (...names: string[]): string => {
    const text = names.map((name, index) => example(name, index + 1)).join("\n");
    return kind === "field" ? inProto2(`message Base { extensions 1 to 9; }\n${text}`) : text;
  };
  return { before: file("Order", "Refund"), bad: file("Order"), good: file("Order", "Refund", "Invoice") };
}
