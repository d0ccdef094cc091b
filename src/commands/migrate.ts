import { withExtraRules } from "../check/extra-rules.js";
import type { ExtraRules } from "../config/rules/catalog.js";
import { type Executor, migrateEach, type Outcome } from "../rewrite/migrate/repositories.js";
import { Failure } from "../system/failure.js";
import type { Edit } from "../system/output/journal.js";
import { editTogether, finishInterrupted, removeEmptyFolders } from "../system/output/together.js";
import { findProgram } from "../system/program/find.js";
import { loadWorkspace } from "../workspace/open/workspace.js";
import { isVendored } from "../workspace/vendored.js";
import { defineCommand, EXIT_FAILURE, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, listFlag } from "./frame/flags.js";
import { uninterrupted } from "./frame/uninterrupted.js";

export const command = defineCommand({
  details:
    "Without flags, it migrates every buf.work.yaml, buf.yaml, buf.gen.yaml and buf.lock in and below the current " +
    "folder, but for what git ignores and submodules. Comments are kept, and Strop's own files move with the root. " +
    "Each git repository is migrated on its own, and whole or not at all.",
  flags: {
    diff: booleanFlag("Print the changes as a unified diff, and make none", { short: "d" }),
    workspace: listFlag("folder", "Migrate the buf.work.yaml in this folder, with its modules"),
    module: listFlag("folder", "Migrate the buf.yaml and buf.lock in this folder"),
    bufGenYaml: listFlag("file", "Migrate this generation template"),
  },
  async run(_args, flags, context): Promise<number> {
    const { cwd, env, offline, signal, stderr } = context;
    async function customRules(path: string): Promise<readonly ExtraRules[]> {
      const workspace = await loadWorkspace({ format: "dir", path }, { cwd, env, skipsDependencies: true });
      return (await withExtraRules(workspace, context)).extraRules ?? [];
    }
    const isInstalled = (program: string): boolean => findProgram(program, { cwd, env }) !== undefined;
    const outcomes = await migrateEach(
      { workspaces: flags.workspace, modules: flags.module, templates: flags.bufGenYaml },
      flags.diff ? previewer(context) : writer(context),
      { cwd, env, offline, signal, warn: context.log.warn, customRules, isInstalled },
    );
    if (outcomes.every(({ kind }) => kind === "empty")) {
      throw new Failure(
        "found no buf.yaml, buf.work.yaml or buf.gen.yaml in or below this folder, outside submodules and what git ignores",
      );
    }
    const [only] = outcomes;
    if (outcomes.length === 1 && only) {
      if (only.kind === "failed") throw only.failure;
      if (only.kind === "current" && !flags.diff) stderr.write("Nothing to migrate: the configs are v2 already\n");
      return EXIT_OK;
    }
    for (const outcome of outcomes.filter(({ folder, kind }) => folder !== "." || kind !== "empty"))
      stderr.write(`${outcome.folder}: ${describe(outcome, flags.diff)}\n`);
    return outcomes.some(({ kind }) => kind === "failed") ? EXIT_FAILURE : EXIT_OK;
  },
});

function describe(outcome: Outcome, isPreview: boolean): string {
  if (outcome.kind === "failed") return `failed: ${outcome.failure.message.replaceAll("\n", "; ")}`;
  const changed = isPreview ? "would be migrated" : "migrated";
  return { changed, current: "already v2", left: "left as it is", empty: "no buf configs" }[outcome.kind];
}

function previewer({ log, stdout, stderr }: Context): Executor {
  return {
    resume: async () => false,
    async carryOut({ changes, warnings, hints }): Promise<boolean> {
      const { unifiedDiff } = await import("../check/report/diff.js");
      for (const warning of warnings) log.warn(warning);
      stdout.write(changes.map(unifiedDiff).join(""));
      for (const hint of hints) stderr.write(`${hint}\n`);
      return changes.length > 0;
    },
  };
}

function writer({ cwd, log, stderr }: Context): Executor {
  function conclude(made: readonly Edit[]): boolean {
    for (const { path, content } of made) if (content === undefined) removeEmptyFolders(path, isVendored, cwd);
    for (const { path, content } of made) stderr.write(`${content === undefined ? "Removed" : "Wrote"} ${path}\n`);
    return made.length > 0;
  }
  return {
    resume: async (folder) => conclude(await uninterrupted(() => finishInterrupted(folder, cwd, log.warn))),
    async carryOut({ changes, warnings, hints }, folder): Promise<boolean> {
      for (const warning of warnings) log.warn(warning);
      const edits = changes.map(({ path, before, after, bytes }) => ({
        path,
        content: bytes ?? after,
        asRead: before ?? null,
      }));
      await uninterrupted(() => editTogether(edits, folder, cwd, log.warn));
      const isChanged = conclude(edits);
      for (const hint of hints) stderr.write(`${hint}\n`);
      return isChanged;
    },
  };
}
