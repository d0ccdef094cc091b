import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { readBufYaml } from "../../config/buf-yaml.js";
import { selectRules } from "../../config/rules/select.js";
import { childOf, parseYaml, placeAt, type YamlNode } from "../../config/yaml-tree.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { messageOf } from "../host.js";
import { faultIn, type Problem } from "../problems/problem.js";
import { inTree } from "../projects/homes.js";
import type { Projects } from "../projects/projects.js";
import type { Document } from "../text/document.js";
import { BUF_YAML, configKindOf } from "./kinds.js";

/** Of the text as typed. The workspace goes by what is saved, so its faults count only while the two are the same. */
export async function configProblems(document: Document, projects: Projects): Promise<Problem[]> {
  const { source, path } = document;
  const kind = configKindOf(path);
  const marked = (message: string): Problem[] =>
    message
      .split("\n")
      .filter((line, at) => at === 0 || line.startsWith(path))
      .map((line) => faultIn(source, line));
  try {
    kind?.read(source);
    const { workspace, faults } = await projects.ofConfig(path).open();
    const isSaved = document.bytes("typed").equals(workspace.input.tree.read(inTree(path)) ?? new Uint8Array());
    const warnings =
      kind === BUF_YAML ? [...ruleWarnings(source, workspace.extraRules?.length !== 0), ...idleIgnores(source)] : [];
    return [
      ...faults.filter((fault) => isSaved && fault.startsWith(path)).flatMap(marked),
      ...warnings.map((warning): Problem => ({ ...faultIn(source, warning), level: "warning" })),
    ];
  } catch (error) {
    return marked(messageOf(error));
  }
}

/** Throws on an unknown ID, unless the workspace has rules of its own that it could belong to. */
function ruleWarnings(source: SourceFile, hasOwnRules: boolean): Set<string> {
  const { modules, plugins } = readBufYaml(source);
  if (hasOwnRules || plugins.length > 0) return new Set();
  const selections = modules.flatMap(({ lint, breaking }) => [
    selectRules(LINT_CATALOG, lint),
    selectRules(BREAKING_CATALOG, breaking),
  ]);
  return new Set(selections.flatMap(({ warnings }) => warnings));
}

/** Only for lint: a path that `breaking` ignores may be a deleted file's. */
function idleIgnores(source: SourceFile): string[] {
  const root = parseYaml(source);
  // Under v1beta1 they start from the roots.
  if (childOf(childOf(root, "build"), "roots")) return [];
  const sections = [root, ...membersOf(childOf(root, "modules"))].map((holder) => childOf(holder, "lint"));
  const lists = sections.flatMap((lint) => [childOf(lint, "ignore"), ...membersOf(childOf(lint, "ignore_only"))]);
  return lists
    .flatMap(membersOf)
    .flatMap((node) =>
      node.kind === "scalar" && !existsSync(join(dirname(source.displayPath), node.text))
        ? `${placeAt(source, node.offset)}: there is no file or folder "${node.text}" to ignore`
        : [],
    );
}

function membersOf(node: YamlNode | undefined): YamlNode[] {
  if (node?.kind === "map") return Array.from(node.entries.values(), (entry) => entry.node);
  return node?.kind === "list" ? node.items : [];
}
