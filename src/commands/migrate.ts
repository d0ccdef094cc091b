import type { ExtraRules } from "../check/catalog.js";
import { loadWorkspace } from "../load/workspace.js";
import { planMigration } from "../migrate/plan.js";
import { withExtraRules } from "../operations/extra-rules.js";
import { editTogether, finishInterrupted, removeEmptyFolders } from "../output/together.js";
import { findProgram } from "../system/program/find.js";
import { isVendored } from "../workspace/vendored.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, listFlag } from "./frame/flags.js";
import { uninterrupted } from "./frame/uninterrupted.js";

export const command = defineCommand({
  details:
    "Without flags, it migrates every buf.work.yaml, buf.yaml, buf.gen.yaml and buf.lock in and below the current " +
    "folder. Comments are kept, and Strop's own files move with the root. If one file cannot be migrated, none is changed.",
  flags: {
    diff: booleanFlag("Print the changes as a unified diff, and make none", { short: "d" }),
    workspace: listFlag("folder", "Migrate the buf.work.yaml in this folder, with its modules"),
    module: listFlag("folder", "Migrate the buf.yaml and buf.lock in this folder"),
    bufGenYaml: listFlag("file", "Migrate this generation template"),
  },
  async run(_args, flags, context): Promise<number> {
    const { cwd, env, offline, signal, log, stdout, stderr } = context;
    const finished = flags.diff ? [] : await uninterrupted(() => finishInterrupted(".", cwd));
    async function customRules(path: string): Promise<readonly ExtraRules[]> {
      const workspace = await loadWorkspace({ format: "dir", path }, { cwd, env, skipsDependencies: true });
      return (await withExtraRules(workspace, context)).extraRules ?? [];
    }
    const { changes, warnings } = await planMigration(
      { workspaces: flags.workspace, modules: flags.module, templates: flags.bufGenYaml },
      {
        cwd,
        env,
        offline,
        signal,
        customRules,
        isInstalled: (program) => findProgram(program, { cwd, env }) !== undefined,
      },
    );
    for (const warning of warnings) log.warn(warning);
    if (flags.diff) {
      const { unifiedDiff } = await import("../report/diff.js");
      stdout.write(changes.map(unifiedDiff).join(""));
      return EXIT_OK;
    }
    const edits = changes.map(({ path, after, bytes }) => ({ path, content: bytes ?? after }));
    await uninterrupted(() => editTogether(edits, ".", cwd));
    const made = [...finished, ...edits];
    for (const { path, content } of made) if (content === undefined) removeEmptyFolders(path, isVendored, cwd);
    for (const { path, content } of made) stderr.write(`${content === undefined ? "Removed" : "Wrote"} ${path}\n`);
    if (made.length === 0) stderr.write("Nothing to migrate: the configs are v2 already\n");
    return EXIT_OK;
  },
});
