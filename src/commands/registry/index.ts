// The names of the commands that administer a registry. Every run builds this list, so their code is in table.ts.
import type { AssetKind } from "../../registry/asset-api.js";
import type { CommandEntry } from "../frame/command.js";
import type { ASSET_COMMANDS, SINGLE_COMMANDS } from "./table.js";

export const ADMINISTRATION: readonly CommandEntry[] = [
  ...assetEntries("module", "modules"),
  single("module deprecate", "Mark a module as no longer to be used"),
  single("module undeprecate", "Take back a module's deprecation"),
  group("organization", "Administer organizations"),
  single("organization create", "Add an organization"),
  single("organization delete", "Remove an organization for good"),
  single("organization info", "Show an organization"),
  single("organization update", "Change an organization's description or URL"),
  ...assetEntries("plugin", "check plugins"),
  ...assetEntries("policy", "policies"),
  group("sdk", "Look up the packages that a registry generates"),
  single("sdk info", "Show what a generated SDK was made from"),
  single("sdk version", "Print the version of a generated SDK"),
];

function assetEntries(kind: AssetKind, plural: string): CommandEntry[] {
  const entry = (words: keyof typeof ASSET_COMMANDS, summary: string): CommandEntry => ({
    ...group(`${kind} ${words}`, summary),
    load: async () => ({ command: (await import("./table.js")).ASSET_COMMANDS[words](kind) }),
  });
  return [
    group(kind, `Administer ${plural}`),
    group(`${kind} commit`, `Look up and label a ${kind}'s commits`),
    entry("commit add-label", "Point labels at a commit"),
    entry("commit info", "Show a commit"),
    entry("commit list", `List the commits of a ${kind} or of one label`),
    entry("commit resolve", "Print the commit that a reference means"),
    entry("create", `Add a ${kind} without commits`),
    entry("delete", `Remove a ${kind} for good`),
    entry("info", `Show a ${kind}`),
    group(`${kind} label`, `Look up and archive a ${kind}'s labels`),
    entry("label archive", "Put a label out of use"),
    entry("label info", "Show a label"),
    entry("label list", `List the labels of a ${kind} or of one commit`),
    entry("label unarchive", "Bring an archived label back"),
    group(`${kind} settings`, `Configure a ${kind}`),
    entry("settings update", `Change a ${kind}'s settings`),
  ];
}

function single(words: keyof typeof SINGLE_COMMANDS, summary: string): CommandEntry {
  return {
    ...group(words, summary),
    load: async () => ({ command: (await import("./table.js")).SINGLE_COMMANDS[words] }),
  };
}

function group(words: string, summary: string): CommandEntry {
  return { name: `registry ${words}`, summary };
}
