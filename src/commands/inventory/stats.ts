// Counts what is written, so the schemas need not compile.
import { parse } from "../../compiler/syntax/parse.js";
import type { Declaration } from "../../compiler/syntax/tree.js";
import { type ModuleFile, readFile } from "../../workspace/module-files.js";

/** Each JSON key with its label in text, in the order printed. */
const LABELS = {
  files: "Files",
  types: "Types",
  packages: "Packages",
  messages: "Messages",
  deprecated_messages: "Deprecated Messages",
  fields: "Fields",
  enums: "Enums",
  deprecated_enums: "Deprecated Enums",
  evalues: "Enum Values",
  services: "Services",
  rpcs: "RPCs",
  deprecated_rpcs: "Deprecated RPCs",
  extensions: "Extensions",
};

type Counter = keyof typeof LABELS;
type Stats = Map<Counter, number>;

export function countDeclarations(files: readonly ModuleFile[]): Stats {
  const stats: Stats = new Map(Object.keys(LABELS).map((key) => [key as Counter, 0]));
  const packages = new Set<string>();
  const add = (counter: Counter): void => void stats.set(counter, (stats.get(counter) ?? 0) + 1);

  function addType(counter: "messages" | "enums" | "rpcs", declarations: readonly Declaration[] = []): void {
    add("types");
    add(counter);
    if (declarations.some(isDeprecation)) add(`deprecated_${counter}`);
    visit(declarations, "fields");
  }

  function visit(nodes: readonly Declaration[], fieldCounter: "fields" | "extensions"): void {
    for (const node of nodes) {
      if (node.kind === "package") packages.add(node.name.text);
      else if (node.kind === "message") addType("messages", node.body.declarations);
      else if (node.kind === "enum") addType("enums", node.body.declarations);
      else if (node.kind === "method") addType("rpcs", node.body?.declarations);
      else if (node.kind === "enumValue") add("evalues");
      else if (node.kind === "oneof") visit(node.body.declarations, "fields");
      else if (node.kind === "extend") visit(node.body.declarations, "extensions");
      else if (node.kind === "field") {
        add(fieldCounter);
        // As in buf, a group is a message whose content is not counted.
        if (node.group) addType("messages", node.group.declarations.filter(isDeprecation));
      } else if (node.kind === "service") {
        add("services");
        visit(node.body.declarations, "fields");
      }
    }
  }

  for (const file of files) visit(parse(readFile(file)).tree.declarations, "fields");
  return stats.set("files", files.length).set("packages", packages.size);
}

function isDeprecation(node: Declaration): boolean {
  if (node.kind !== "option" || node.name.length !== 1) return false;
  const { name, value } = node;
  return name[0]?.text === "deprecated" && !name[0].isExtension && value.kind === "identifier" && value.text === "true";
}

export function formatStats(stats: Stats, format: "text" | "json"): string {
  if (format === "json") return `${JSON.stringify(Object.fromEntries(stats))}\n`;
  const width = Math.max(...Object.values(LABELS).map(({ length }) => length)) + 1;
  return [...stats].map(([key, count]) => `${`${LABELS[key]}:`.padEnd(width)} ${count}\n`).join("");
}
