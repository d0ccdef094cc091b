// `plugin push` and `policy push`.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { formatCommit } from "../config/module-name.js";
import { attempt } from "../system/errors.js";
import { type CheckPush, pushPlugin, pushPolicy } from "../workspace/push/checks.js";
import { defineCommand } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, choiceFlag, type FlagValues, listFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { clientFor, printLines, registryCommand } from "./registry/define.js";
import { assetForm } from "./registry/subjects.js";

const FLAGS = {
  label: listFlag("names", "Move these labels to the new commit, in place of the default label"),
  create: booleanFlag("Create it if it does not exist"),
  createVisibility: choiceFlag(
    "visibility",
    ["public", "private"],
    "Who sees it, if it is created (private by default)",
  ),
};

export const pluginCommand = registryCommand({
  details: "It prints the commit.",
  about: assetForm("plugin"),
  flags: {
    binary: stringFlag("file", "The plugin, built as a WASI command (required)"),
    ...FLAGS,
    createType: choiceFlag("type", ["check"], "What the plugin is for, which --create needs"),
    sourceControlUrl: stringFlag("url", "Where the plugin's source can be viewed"),
  },
  async run(name, flags, { client, context }) {
    if (!flags.binary) throw new UsageFailure("--binary must name the plugin's Wasm file");
    if (flags.create && !flags.createType) throw new UsageFailure("--create needs --create-type check");
    const options = { ...pushOptions(flags), sourceControlUrl: flags.sourceControlUrl };
    return [formatCommit(await pushPlugin(client, name, readFile(flags.binary, context), options))];
  },
});

export const policyCommand = defineCommand({
  details: 'The file\'s "name" says where it goes, and its plugins must be on that registry. It prints the commit.',
  arguments: ["<file>"],
  flags: FLAGS,
  async run([path = ""], flags, context): Promise<number> {
    const source = new SourceFile(path, readFile(path, context));
    return printLines([formatCommit(await pushPolicy(clientFor(context), source, pushOptions(flags)))], context);
  },
});

function pushOptions({ label, create, createVisibility = "private" }: FlagValues<typeof FLAGS>): CheckPush {
  if (label.includes("")) throw new UsageFailure("a label cannot be empty");
  return { labels: label, create: create ? { visibility: createVisibility } : undefined };
}

function readFile(path: string, { cwd }: Context): Uint8Array {
  return attempt("read", path, () => readFileSync(resolve(cwd, path)));
}
