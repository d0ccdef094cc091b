// Reasons against a rename that need no compiling, and those that compiling would not show.
import { join, posix } from "node:path";
import { keyNameOf } from "../../compiler/findings/report.js";
import { kindName } from "../../compiler/schema/describe.js";
import type { Definition, File, Message } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";
import type { FindingKey } from "../../compiler/source/diagnostic.js";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { decodeText } from "../../system/decode.js";
import { isMoveBlocked } from "../../system/output/guard.js";
import { isWithin, joinPath } from "../../system/paths.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import type { LocalModule } from "../../workspace/workspace.js";
import { filesReachedBy, homesOf, type Rename } from "./change.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";
import { brokenMention, untracedMention } from "./untraced-mentions.js";

const IDENTIFIER = /^[A-Za-z_]\w*$/;
const CONFIG_FILES = ["buf.yaml", "buf.gen.yaml", "strop.yaml", "strop.baseline.yaml"];

/** The names that a baseline's entries rest on: those of their elements, and of everything around them. */
export function pinnedNames(accepted: readonly FindingKey[]): Set<string> {
  const names = accepted.flatMap(({ element, file }) => (element === file ? [] : [element]));
  return new Set(
    names.flatMap((name) => name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))),
  );
}

/** Completes "not fixed, because", or gives nothing if the rename may be tried. */
export function obstacleTo(change: Rename, survey: Survey, pinned: ReadonlySet<string>): string | undefined {
  const oldName = change.kind === "rename" ? keyNameOf(change.element) : (change.files[0]?.package ?? "");
  if (pinned.has(oldName)) return `the baseline accepts a finding under the name "${oldName}"`;
  const foreign = [...filesReachedBy(change, survey)].find(({ path }) => !survey.ownFiles.has(path));
  if (foreign) return `it reaches into "${foreign.path}", which is not this workspace's to change`;
  const standard = homesOf(change).find(({ path }) => WELL_KNOWN_TYPES.has(path));
  if (standard) return `"${standard.path}" is a copy of a well-known file`;
  if (change.kind === "renamePackage") {
    const parts = change.name.split(".");
    if (!parts.every((part) => IDENTIFIER.test(part))) return `"${change.name}" is not a valid name`;
    return untracedMention(change, survey);
  }
  const { element, name, offer } = change;
  if (element.kind === "file") return obstacleToMove(element, name, survey);
  const isOwnFinding = fileOf(offer.report.element).path === element.file.path;
  if (!isOwnFinding && isIgnored(element.file, offer.finding.type, survey))
    return `${element.file.displayPath} is ignored`;
  if (offer.report.element.kind === "method" && element.kind === "message" && rpcUses(element, survey) > 1) {
    return `"${element.name}" is the request or response of more than one RPC, or both; give each its own message`;
  }
  return obstacleToName(element, name, survey) ?? untracedMention(change, survey);
}

function obstacleToName(element: Definition, name: string, { definitions }: Survey): string | undefined {
  if (!IDENTIFIER.test(name)) return `"${name}" is not a valid name`;
  if (element.node === undefined || (element.kind === "message" && element.isMapEntry))
    return "the name is not written";
  if (element.kind === "field" && element.node.group) return "the field takes its name from its group";
  const rival = definitions.get(new Renaming().rename(element, name).fullNameOf(element));
  if (rival) return `"${name}" would collide with the ${kindName(rival)} "${rival.fullName}"`;
  const isMember = element.kind === "enumValue" || (element.kind === "field" && element.extendeeName === "");
  const { parent } = element;
  return isMember && "reservedNames" in parent && parent.reservedNames.includes(name)
    ? `"${name}" is reserved`
    : undefined;
}

function obstacleToMove(file: File, name: string, survey: Survey): string | undefined {
  if (!/^[^./\\"\p{Cc}][^/\\"\p{Cc}]*\.proto$/u.test(name)) return `"${name}" is not a valid file name`;
  const { input, root: top, selection } = survey.workspace;
  const { module, root } = survey.ownFiles.get(file.path) as ModuleFile;
  const path = new Renaming().rename(file, name).pathOf(file);
  const saved = module.tree.disk?.top ?? module.tree.draftOf;
  const isOnDisk =
    saved === undefined
      ? module.tree.isFile(joinPath(root, path))
      : isMoveBlocked(join(saved, root, file.path), join(saved, root, path));
  if (isOnDisk || survey.files.has(path)) return `"${name}" would collide with the file "${path}"`;
  if ([input.protoFile?.path, ...selection.paths].includes(joinPath(root, file.path))) {
    return "the command line names the file; fix its folder to rename it";
  }
  const oldName = posix.basename(file.path);
  const { folder, config } = module as LocalModule;
  const ignored = [config.lint, config.breaking].flatMap((each) => [
    each.ignore,
    ...each.ignoreOnly.map(({ paths }) => paths),
  ]);
  if (ignored.flat().includes(file.path)) return "the configuration names the file";
  const naming = [top, folder]
    .flatMap((each) => CONFIG_FILES.map((configName) => joinPath(each, configName)))
    .find((configPath) => decodeText(input.tree.read(configPath) ?? new Uint8Array()).text.includes(oldName));
  return naming ? `${input.display(naming)} names the file` : brokenMention(oldName, survey);
}

function isIgnored({ path }: File, ruleId: string, { ownFiles }: Survey): boolean {
  const { module, root } = ownFiles.get(path) as ModuleFile;
  if (module.isExcluded?.(joinPath(root, path))) return true;
  const { isDisabled, ignore, ignoreOnly } = (module as LocalModule).config.lint;
  const forRule = ignoreOnly.flatMap(({ rule, paths }) => (rule.id === ruleId ? paths : []));
  return isDisabled || [...ignore, ...forRule].some((folder) => isWithin(path, folder));
}

function rpcUses(message: Message, survey: Survey): number {
  const methods = survey
    .referrersOf(message)
    .flatMap((file) => file.services)
    .flatMap(({ methods }) => methods);
  return methods.flatMap(({ input, output }) => [input, output]).filter((type) => type === message).length;
}
