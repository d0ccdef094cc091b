// Reasons against a rename that a rule proposes, which would not hold if a person asked for it.
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { isWithin, joinPath } from "../../system/paths.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import type { LocalModule } from "../../workspace/workspace.js";
import type { Refusal, Rename } from "./change.js";
import { type IndexedFile, keyNameOf } from "./names/indexed-file.js";
import { obstacleInDependency, obstacleToName } from "./obstacles.js";
import type { Proposal } from "./plan.js";
import type { Survey } from "./survey.js";

/** The names that a baseline's entries rest on: those of their elements, and of everything around them. */
export function pinnedNames(accepted: readonly Diagnostic[]): Set<string> {
  const names = accepted.flatMap(({ key }) => (key === undefined || key.element === key.file ? [] : key.element));
  return new Set(
    names.flatMap((name) => name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))),
  );
}

/** Gives nothing if the rename may be tried. */
export function obstacleToProposal(
  change: Proposal<Rename>,
  survey: Survey,
  pinned: ReadonlySet<string>,
): Refusal | undefined {
  const oldName = change.kind === "rename" ? keyNameOf(change.element) : (change.files[0]?.package ?? "");
  if (pinned.has(oldName)) {
    return { cause: "config", reason: `the baseline accepts a finding under the name "${oldName}"` };
  }
  return obstacleInDependency(change, survey) ?? obstacleToRule(change, survey) ?? obstacleToName(change, survey);
}

function obstacleToRule(change: Proposal<Rename>, survey: Survey): Refusal | undefined {
  if (change.kind !== "rename" || change.element.kind === "file") return undefined;
  const { element, offer } = change;
  if (offer.path !== element.file.path && isIgnored(element.file, offer.finding.type, survey)) {
    return { cause: "config", reason: `${element.file.displayPath} is ignored` };
  }
  if (offer.fix.rpc === undefined || element.kind !== "message" || survey.names.rpcUsesOf(element) < 2)
    return undefined;
  const reason = `"${element.name}" is the request or response of more than one RPC, or both; give each its own message`;
  return { cause: "rule", reason };
}

function isIgnored({ path }: IndexedFile, ruleId: string, { ownFiles }: Survey): boolean {
  const { module, root } = ownFiles.get(path) as ModuleFile;
  if (module.isExcluded?.(joinPath(root, path))) return true;
  const { isDisabled, ignore, ignoreOnly } = (module as LocalModule).config.lint;
  const forRule = ignoreOnly.flatMap(({ rule, paths }) => (rule.id === ruleId ? paths : []));
  return isDisabled || [...ignore, ...forRule].some((folder) => isWithin(path, folder));
}
