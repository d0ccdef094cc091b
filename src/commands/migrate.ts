import { findProgram } from "../generate/plugins/find-program.js";
import { applyChanges } from "../migrate/apply.js";
import { planMigration } from "../migrate/plan.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, listFlag } from "./frame/flags.js";

export const command = defineCommand({
  details:
    "Without flags, it migrates every buf.work.yaml, buf.yaml, buf.gen.yaml and buf.lock in and below the current " +
    "folder. Comments are kept. If one file cannot be migrated, none is changed.",
  flags: {
    diff: booleanFlag("Print the changes as a unified diff, and make none", { short: "d" }),
    workspace: listFlag("folder", "Migrate the buf.work.yaml in this folder, with its modules"),
    module: listFlag("folder", "Migrate the buf.yaml and buf.lock in this folder"),
    bufGenYaml: listFlag("file", "Migrate this generation template"),
  },
  async run(_args, flags, { cwd, env, offline, signal, log, stdout, stderr }): Promise<number> {
    const { changes, warnings } = await planMigration(
      { workspaces: flags.workspace, modules: flags.module, templates: flags.bufGenYaml },
      { cwd, env, offline, signal, isInstalled: (program) => findProgram(program, { cwd, env }) !== undefined },
    );
    for (const warning of warnings) log.warn(warning);
    if (flags.diff) {
      const { unifiedDiff } = await import("../report/diff.js");
      stdout.write(changes.map(unifiedDiff).join(""));
      return EXIT_OK;
    }
    applyChanges(changes, cwd);
    for (const { path, after } of changes) stderr.write(`${after === undefined ? "Removed" : "Wrote"} ${path}\n`);
    if (changes.length === 0) stderr.write("Nothing to migrate: the configs are v2 already\n");
    return EXIT_OK;
  },
});
