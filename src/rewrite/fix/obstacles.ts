// Reasons against a rename that need no compiling, and those that compiling would not show.
import { join, posix } from "node:path";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { decodeText } from "../../system/decode.js";
import type { FileTree } from "../../system/file-tree.js";
import { isMoveBlocked } from "../../system/output/guard.js";
import { joinPath } from "../../system/paths.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import type { LocalModule } from "../../workspace/workspace.js";
import { filesReachedBy, homesOf, type Refusal, type Rename } from "./change.js";
import { type Declared, type IndexedFile, kindOf } from "./names/indexed-file.js";
import { fullNameAs, pathAs } from "./renaming.js";
import type { Survey } from "./survey.js";
import { brokenMention, untracedMention } from "./untraced-mentions.js";

const IDENTIFIER = /^[A-Za-z_]\w*$/;
const CONFIG_FILES = ["buf.yaml", "buf.gen.yaml", "strop.yaml", "strop.baseline.yaml"];

/** Whether the rename would change a file that is not the workspace's own. */
export function obstacleInDependency(change: Rename, survey: Survey): Refusal | undefined {
  const foreign = [...filesReachedBy(change, survey)].find(({ path }) => !survey.ownFiles.has(path));
  if (foreign) {
    return {
      cause: "dependency",
      reason: `it reaches into "${foreign.path}", which is not this workspace's to change`,
    };
  }
  const standard = homesOf(change).find(({ path }) => WELL_KNOWN_TYPES.has(path));
  return standard && { cause: "dependency", reason: `"${standard.path}" is a copy of a well-known file` };
}

/** For a rename within the workspace's own files. Gives nothing if it may be tried. */
export function obstacleToName(change: Rename, survey: Survey): Refusal | undefined {
  const { name } = change;
  if (change.kind === "rename" && change.element.kind === "file") return obstacleToMove(change.element, name, survey);
  const words = change.kind === "rename" ? [name] : name.split(".");
  if (!words.every((word) => IDENTIFIER.test(word)))
    return { cause: "invalid", reason: `"${name}" is not a valid name` };
  const element = change.kind === "rename" ? (change.element as Declared) : undefined;
  return (element && obstacleInScope(element, name, survey)) ?? untracedMention(change, survey);
}

function obstacleInScope(element: Declared, name: string, { names }: Survey): Refusal | undefined {
  const { kind, parent, traits } = element;
  if (element.start === undefined) return { cause: "invalid", reason: "the name is not written" };
  if (kind === "field" && traits.isGroup)
    return { cause: "invalid", reason: "the field takes its name from its group" };
  const rival = names.definitionOf(fullNameAs(element, name));
  if (rival) return { cause: "clash", reason: `"${name}" would collide with the ${kindOf(rival)} "${rival.fullName}"` };
  const isMember = kind === "enumValue" || (kind === "field" && !traits.isExtension);
  const isReserved = isMember && parent.kind !== "file" && parent.traits.reservedNames?.includes(name);
  return isReserved ? { cause: "clash", reason: `"${name}" is reserved` } : undefined;
}

function obstacleToMove(file: IndexedFile, name: string, survey: Survey): Refusal | undefined {
  if (!/^[^./\\"\p{Cc}][^/\\"\p{Cc}]*\.proto$/u.test(name)) {
    return { cause: "invalid", reason: `"${name}" is not a valid file name` };
  }
  const { input, root: top, selection } = survey.draft.snapshot.workspace;
  const { module, root } = survey.ownFiles.get(file.path) as ModuleFile;
  const path = pathAs(file, name);
  if (survey.files.has(path) || isTaken(module.tree, joinPath(root, file.path), joinPath(root, path))) {
    return { cause: "clash", reason: `"${name}" would collide with the file "${path}"` };
  }
  if ([input.protoFile?.path, ...selection.paths].includes(joinPath(root, file.path))) {
    return { cause: "config", reason: "the command line names the file; fix its folder to rename it" };
  }
  const oldName = posix.basename(file.path);
  const { folder, config } = module as LocalModule;
  const ignored = [config.lint, config.breaking].flatMap((each) => [
    each.ignore,
    ...each.ignoreOnly.map(({ paths }) => paths),
  ]);
  if (ignored.flat().includes(file.path)) return { cause: "config", reason: "the configuration names the file" };
  const naming = [top, folder]
    .flatMap((each) => CONFIG_FILES.map((configName) => joinPath(each, configName)))
    .find((configPath) => decodeText(input.tree.read(configPath) ?? new Uint8Array()).text.includes(oldName));
  if (naming) return { cause: "config", reason: `${input.display(naming)} names the file` };
  return brokenMention(oldName, survey);
}

/** The disk decides, beneath any unsaved changes: where case is ignored, a file answers to its own new name. */
function isTaken(tree: FileTree, from: string, to: string): boolean {
  if (tree.layer) return tree.layer.changes.get(to) !== undefined || isTaken(tree.layer.base, from, to);
  return tree.disk ? isMoveBlocked(join(tree.disk.top, from), join(tree.disk.top, to)) : tree.isFile(to);
}
