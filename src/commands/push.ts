import { openOptions } from "../check/session.js";
import { formatCommit } from "../config/module-name.js";
import { compiledPaths } from "../engine/inputs.js";
import { RegistryClient } from "../registry/client.js";
import { Failure } from "../system/failure.js";
import { type GitMetadata, readGitMetadata } from "../workspace/push/git-metadata.js";
import { planPush } from "../workspace/push/plan.js";
import { type UploadOptions, upload } from "../workspace/push/upload.js";
import { loadForPush } from "../workspace/push/workspace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, choiceFlag, type FlagValues, listFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { INPUT_FLAGS } from "./input.js";

const FLAGS = {
  label: listFlag("names", "Move these labels to the new commits, in place of the default label"),
  create: booleanFlag("Create the modules that do not exist"),
  createVisibility: choiceFlag("visibility", ["public", "private"], "Who sees a created module (private by default)"),
  createDefaultLabel: stringFlag("name", "The default label of a created module (main by default)"),
  sourceControlUrl: stringFlag("url", "Where the pushed source can be viewed"),
  gitMetadata: booleanFlag('Take labels, the URL and the default label from git and its remote "origin"'),
  excludeUnnamed: booleanFlag("Leave out the modules that have no name"),
  tag: listFlag("names", "Move these labels and the default label", { short: "t", hidden: true }),
  draft: stringFlag("name", "A former name of --label", { hidden: true }),
  branch: stringFlag("name", "A former name of --label", { hidden: true }),
  disableSymlinks: INPUT_FLAGS.disableSymlinks,
  errorFormat: INPUT_FLAGS.errorFormat,
};

type PushFlags = FlagValues<typeof FLAGS>;

export const command = defineCommand({
  details:
    "It compiles the input's modules and those of the workspace that they import, sends them to the registry in their names, " +
    "and prints the commits. The input is a folder, a .proto file, a git repository or an archive. It defaults to the current folder.",
  arguments: ["[input]"],
  flags: FLAGS,
  async run([input], flags, context): Promise<number> {
    checkFlags(flags, context.log.warn);
    if (context.offline) throw new Failure("a push needs the registry, which --offline forbids");
    const options = openOptions(flags, context);
    context.progress("Finding files");
    const workspace = await loadForPush(input || ".", options);
    context.progress("Compiling");
    const plan = planPush(workspace, flags.excludeUnnamed, compiledPaths);
    const metadata = flags.gitMetadata ? await readGitMetadata(workspace.input, options) : undefined;
    context.progress("Pushing");
    const commits = await upload(new RegistryClient(options), plan, uploadOptions(flags, metadata));
    const isV2 = workspace.modules[0]?.bufConfig.version === "v2";
    context.stdout.write(commits.map((pin) => `${isV2 ? formatCommit(pin) : pin.commit}\n`).join(""));
    return EXIT_OK;
  },
});

function checkFlags(flags: PushFlags, warn: (message: string) => void): void {
  const former = (["tag", "draft", "branch"] as const).filter((key) => flags[key]?.length).map((key) => `--${key}`);
  for (const flag of former) warn(`${flag} is deprecated; use --label`);
  const [first, second] = [
    ...former,
    ...(flags.label.length > 0 ? ["--label"] : []),
    ...(flags.gitMetadata ? ["--git-metadata"] : []),
  ];
  if (former.length > 0 && second) throw new UsageFailure(`${first} cannot go with ${second}`);
  if ([...flags.label, ...flags.tag].includes("")) throw new UsageFailure("a label cannot be empty");
  if (flags.createDefaultLabel && !flags.create) throw new UsageFailure("--create-default-label needs --create");
  if (flags.sourceControlUrl && !URL.canParse(flags.sourceControlUrl))
    throw new UsageFailure("--source-control-url must be a whole URL, such as https://example.com/commit/1234");
}

function uploadOptions(flags: PushFlags, metadata: GitMetadata | undefined): UploadOptions {
  const defaultLabel = flags.createDefaultLabel ?? metadata?.defaultBranch;
  return {
    labels: [flags.label, flags.tag, flags.draft ?? flags.branch ?? [], metadata?.labels ?? []].flat(),
    addsDefaultLabel: flags.tag.length > 0,
    sourceControlUrl: flags.sourceControlUrl ?? metadata?.commitUrl(),
    create: flags.create ? { visibility: flags.createVisibility ?? "private", defaultLabel } : undefined,
  };
}
